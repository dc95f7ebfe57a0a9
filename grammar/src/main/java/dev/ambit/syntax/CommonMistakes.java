package dev.ambit.syntax;

import static dev.ambit.syntax.antlr.DroParser.*;

import org.jspecify.annotations.Nullable;

/** Hints for notation that comes from papers, Python, MATLAB, R and AMPL. */
final class CommonMistakes {
  private static final String GENERATOR = "write sum(x[i] for i in 1..n)";
  private static final String RANGE = "a range is written a..b, and includes both ends";

  private CommonMistakes() {}

  /** What to write for a symbol that the language does not have. */
  static String forSymbol(Tokens tokens, int at) {
    boolean afterOperand = tokens.endsOperand(at - 1) && !tokens.startsLine(at);
    return switch (tokens.text(at)) {
      case "'", "‘", "’", "`", "′" ->
          afterOperand ? "for a transpose, write transpose(A)" : "put text in double quotes";
      case "%" -> afterOperand ? "write a share as a fraction: 0.95 for 95%" : comment();
      case "//", "/*" -> comment();
      case "{", "}" -> "sizes and lists go in square brackets: var x[i in 1..n]";
      case "!=", "<>", "≠" -> "\"not equal\" is not convex; compare with <=, >= or ==";
      case "=<" -> "write <=";
      case "=>" -> "write >=, or -> for a function";
      case ":=" -> "write =";
      case "...", "…" -> RANGE;
      case ".*", "./", ".^" -> "*, / and ^ already work by element";
      case "%*%" -> "the matrix product is @";
      case "&", "&&" -> "separate conditions with commas";
      case "|" -> "write abs(x) or norm(x)";
      case "‖", "∥" -> "write norm(x)";
      case "∑" -> GENERATOR;
      case "√" -> "write sqrt(x)";
      case "²", "³", "⁻" -> "write a power with ^, as in x^2";
      case "\\" -> "a statement may run over several lines without any mark";
      case "." -> "functions are called by name, as in sum(x) and transpose(A)";
      case "$", "€", "£" -> "write the number without its unit";
      default -> "remove it, or put it in a comment after #";
    };
  }

  private static String comment() {
    return "a comment starts with #";
  }

  /** What to write for a token of the language that stands where it cannot. */
  static @Nullable String forMisplaced(Tokens tokens, int at) {
    int open = tokens.openBracket(at);
    int statement = tokens.type(0);
    boolean inSquare = tokens.type(open) == LBRACKET;
    if (inSquare && (tokens.type(at) == COLON || tokens.type(at - 1) == COLON)) {
      return RANGE + "; a lone : takes everything";
    } else if (statement == VAR && open < 0) {
      return forVariable(tokens, at);
    }
    return switch (tokens.type(at)) {
      case ASSIGN -> forAssignment(tokens, at);
      case SEMICOLON -> inSquare ? "write a matrix by rows: [[1, 2], [3, 4]]" : null;
      case COMMA -> forComma(tokens, at, open);
      case COLON -> forColon(tokens, at);
      case OVER ->
          tokens.type(at - 1) == MIN
              ? "inside a larger expression, put (min over t: ...) in parentheses"
              : "only `min over` exists; for a maximum, write -(min over t: -e)";
      case FOR ->
          open < 0 && (statement == SUBJECT || statement == SUCH_THAT)
              ? "repeat a constraint as name[i in 1..n]: x[i] <= 1"
              : GENERATOR;
      case WHERE ->
          statement == AMBIGUITY ? null : "`where` follows `random`, `on z` or `min over`";
      case DOTS -> "a range has two ends and no step; see linspace(a, b, n)";
      default -> forWord(tokens, at);
    };
  }

  private static @Nullable String forVariable(Tokens tokens, int at) {
    if (tokens.type(at - 1) == IN) {
      return "write the bounds as in [a, b]";
    } else if (tokens.type(at) == COMMA || tokens.type(at - 1) == COMMA) {
      return "declare each variable with its own `var`";
    }
    return switch (tokens.type(at)) {
      case LESS, GREATER -> "bounds are written >= a, <= b or in [a, b]";
      case LPAREN -> "the size goes in square brackets: var x[n]";
      case ASSIGN, EQUAL -> "a `var` is chosen by the solver; name a value with `param` or `let`";
      default -> null;
    };
  }

  private static @Nullable String forAssignment(Tokens tokens, int at) {
    if (tokens.type(0) == RANDOM && at == 2) {
      return "give the set with ~, as in random z ~ empirical(data)";
    }
    return tokens.endsOperand(at - 1) && at > 2 ? "write == for an equality" : null;
  }

  private static @Nullable String forComma(Tokens tokens, int at, int open) {
    if (tokens.type(at - 1) == NUMBER && tokens.type(at + 1) == NUMBER) {
      if (tokens.touchesPrevious(at + 1)) {
        return "write numbers with a decimal point and no separators, and lists as [1, 2]";
      }
    }
    if (tokens.type(0) == RANDOM && open == 2) {
      return "a random variable is a scalar or a vector, so it has one size";
    }
    return open < 0 || tokens.type(open) == LPAREN ? "write a list as [a, b]" : null;
  }

  private static @Nullable String forColon(Tokens tokens, int at) {
    int statement = tokens.type(0);
    if (statement == MINIMIZE || statement == MAXIMIZE) {
      return "an objective has no name or colon: " + tokens.text(0) + " sum(x)";
    } else if (statement == SUBJECT || statement == SUCH_THAT) {
      return "a colon follows a constraint's name: name: c, or name[i in 1..n]: c";
    }
    return tokens.text(at - 2).equals("lambda") ? "write a function as z -> e" : null;
  }

  private static @Nullable String forWord(Tokens tokens, int at) {
    if (tokens.text(at - 1).equals("lambda") && tokens.type(at + 1) == COLON) {
      return "write a function as z -> e";
    }
    return switch (tokens.text(at)) {
      case "and" -> "separate conditions with commas";
      case "if" -> "there are no conditionals; choose the indices with a range or a list";
      default -> null;
    };
  }
}
