package dev.ambit.syntax;

import static dev.ambit.syntax.antlr.DroParser.*;

import dev.ambit.text.Excerpts;
import java.util.Locale;
import java.util.Objects;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/**
 * Says in plain words why parsing stopped.
 *
 * @param at the first token that does not fit, or the number of tokens if they ran out
 * @param expected the token types that would have fitted, or some of them
 */
record Explanations(Tokens tokens, int at, IntervalSet expected, boolean isStatement) {
  SyntaxError explain() {
    int type = tokens.type(at);
    if (type == FOREIGN) {
      return error(symbol() + " has no meaning in a model", CommonMistakes.forSymbol(tokens, at));
    } else if (type == OPEN_STRING) {
      return error("this text has no closing quote", "end it with \" on the same line");
    } else if (at == 0 && isStatement) {
      return notAStatement();
    } else if (isKeywordAsName()) {
      return error(word(at) + " is a keyword and cannot be a name", keywordHint());
    } else if (type == EOF) {
      return endedEarly();
    } else if (tokens.nesting(at) < 0 && !closesItsBracket()) {
      return wrongBracket();
    } else if (type == COMMA && tokens.type(at - 1) == COMMA) {
      return error("there is nothing between these two commas", "remove one");
    } else if (tokens.type(at - 2) == FOR && tokens.isName(at - 1)) {
      return error("expected `in`, but found " + word(at), "for example: for i in 1..n, j in 1..m");
    } else if (tokens.type(at - 3) == MIN && tokens.type(at - 2) == OVER) {
      return error("expected `:`, but found " + word(at), "for example: min over t, u: t + u");
    }
    String habit = CommonMistakes.forMisplaced(tokens, at);
    if (habit == null && isSecondOperand()) {
      return missingSeparator();
    }
    String wanted = wanted();
    String message =
        wanted == null
            ? word(at) + " cannot stand here"
            : "expected " + wanted + ", but found " + word(at);
    return error(message, habit == null ? form() : habit);
  }

  private SyntaxError notAStatement() {
    String message = "a statement cannot start with " + word(0);
    if (tokens.isName(0) && tokens.type(1) == ASSIGN) {
      String name = Excerpts.shorten(tokens.text(0));
      return error(message, "write `let " + name + " = ...`, or `param` for an input");
    }
    String keyword = Keywords.meantBy(tokens.text(0));
    if (keyword != null) {
      return error(message, "did you mean `" + keyword + "`?");
    }
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.isRelation(i)) {
        return error(message, "constraints follow `subject to`, with commas between them");
      }
    }
    return error(
        message,
        "start with import, param, let, var, random, loss, risk, ambiguity, minimize, maximize,"
            + " subject to or report");
  }

  private boolean isKeywordAsName() {
    boolean namePlace = at == 1 || !tokens.endsOperand(at - 1);
    return tokens.isReserved(at) && namePlace && !tokens.isName(at + 1);
  }

  private String keywordHint() {
    return tokens.type(at) == VAR && tokens.type(at + 1) == LPAREN
        ? "the variance is variance(L)"
        : "choose another name, such as " + tokens.text(at) + "_";
  }

  private SyntaxError endedEarly() {
    int open = tokens.openBracket(at);
    if (open >= 0) {
      return new SyntaxError(
          tokens.span(open), "this " + word(open) + " is never closed", "add " + closer(open));
    } else if (at == 0) {
      return error("expected an expression, but found nothing", null);
    }
    String wanted = Objects.requireNonNullElse(wanted(), "more");
    return error("expected " + wanted + " after " + word(at - 1), form());
  }

  private boolean closesItsBracket() {
    int open = tokens.type(tokens.openBracket(at));
    return open == (tokens.type(at) == RPAREN ? LPAREN : LBRACKET);
  }

  private SyntaxError wrongBracket() {
    int open = tokens.openBracket(at);
    if (open < 0) {
      return error(
          "this " + word(at) + " closes nothing", "remove it, or open a bracket before it");
    }
    Span opening = tokens.span(open);
    String place = "line " + opening.line() + ", column " + opening.column();
    return error(
        word(at) + " does not match the " + word(open) + " at " + place,
        "close that one with " + closer(open));
  }

  private String closer(int open) {
    return tokens.type(open) == LPAREN ? "`)`" : "`]`";
  }

  private boolean isSecondOperand() {
    return tokens.endsOperand(at - 1) && tokens.startsOperand(at) && at > declarationLength();
  }

  /** How many tokens the keyword and the declared name take. */
  private int declarationLength() {
    int keyword = tokens.type(0);
    if (!isStatement || keyword == MINIMIZE || keyword == MAXIMIZE || keyword == SUCH_THAT) {
      return 0;
    }
    boolean afterHeading = expected.contains(ASSIGN) || tokens.type(at - 1) == RBRACKET;
    return afterHeading && tokens.openBracket(at) < 0 && !expected.contains(EOF) ? at : 2;
  }

  private SyntaxError missingSeparator() {
    int open = tokens.openBracket(at);
    String between = " between " + word(at - 1) + " and " + word(at);
    if (tokens.startsLine(at) || (tokens.type(open) == LBRACKET && !tokens.touchesPrevious(at))) {
      String hint = open < 0 ? "separate conditions with commas" : "separate values with commas";
      return error("a comma is missing" + between, hint);
    } else if (tokens.type(0) == VAR && open < 0 && !tokens.touchesPrevious(at)) {
      return error(word(at) + " cannot stand here", form());
    }
    return error(
        (open < 0 ? "an operator is missing" : "an operator or a comma is missing") + between,
        tokens.text(at).startsWith("_")
            ? "write numbers without separators"
            : "write a product with *, as in 2 * x");
  }

  /** What had to come next, where that is one thing. */
  private @Nullable String wanted() {
    if (expected.contains(EOF) || (at > 2 && tokens.endsOperand(at - 1) && expected.size() > 2)) {
      return null;
    } else if (expected.contains(NUMBER)) {
      return "an expression";
    } else if (expected.contains(NAME)) {
      return "a name";
    } else if (expected.size() > 2) {
      return null;
    }
    return switch (expected.contains(ASSIGN) ? ASSIGN : expected.getMinElement()) {
      case STRING -> "a file name in double quotes";
      case IN -> "`in`";
      case ASSIGN, LPAREN, LBRACKET, COLON, COMMA, TO, ON -> literal();
      default -> null;
    };
  }

  private String literal() {
    StringBuilder names = new StringBuilder();
    for (int type : expected.toArray()) {
      String name = VOCABULARY.getDisplayName(type).replace('\'', '`');
      names.append(names.isEmpty() ? "" : " or ").append(name);
    }
    return names.toString();
  }

  /** An example of the statement being written. */
  private @Nullable String form() {
    String example =
        switch (isStatement ? tokens.type(0) : EOF) {
          case IMPORT -> "import \"library.dro\"";
          case PARAM -> "param radius = 0.01";
          case LET -> "let cost = price @ x";
          case VAR -> "var x[n] in [0, 10] integer";
          case RANDOM -> "random z ~ wasserstein(data, 0.1) where z >= 0";
          case LOSS -> "loss f(z, a = 2) = a * pos(z)";
          case RISK -> "risk rho(L, a) = min over t: t + a * E(pos(L - t))";
          case AMBIGUITY -> "ambiguity s(m) on z where E(z) == m";
          case MINIMIZE, MAXIMIZE -> tokens.text(0) + " E(price @ x)";
          case SUBJECT, SUCH_THAT -> "subject to x >= 0, budget: sum(x) == 1";
          case REPORT -> "report total = sum(x)";
          default -> null;
        };
    return example == null ? null : "for example: " + example;
  }

  /** The symbol, with its code point if it may be invisible or look like another. */
  private String symbol() {
    int c = tokens.text(at).codePointAt(0);
    String code = String.format(Locale.ROOT, "U+%04X", c);
    if (Excerpts.printable(c) != c) {
      return "the character " + code;
    }
    return c < 0x80 ? word(at) : word(at) + " (" + code + ")";
  }

  private String word(int i) {
    return "`" + Excerpts.shorten(tokens.text(i)) + "`";
  }

  private SyntaxError error(String message, @Nullable String hint) {
    return new SyntaxError(tokens.span(at), message, hint);
  }
}
