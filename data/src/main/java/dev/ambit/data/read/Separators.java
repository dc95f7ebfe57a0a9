package dev.ambit.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.text.Excerpts;
import java.util.ArrayList;
import java.util.List;

/** Finds what divides the columns of a text file, from a sample of its lines. */
final class Separators {
  private static final int SAMPLED_LINES = 16;
  private static final int SAMPLED_BYTES = 160;

  private final String name;
  private final ReadOptions options;

  /** The starts of the file's first lines, and of some lines spread over the rest. */
  private final List<String> lines = new ArrayList<>();

  /**
   * How well a separator explains the sample.
   *
   * @param rows the lines that it cuts into several cells with a number among them
   * @param digits how many characters lie in those numbers
   */
  private record Fit(char separator, int rows, int digits) {}

  private Separators(String name, byte[] bytes, ReadOptions options) {
    this.name = name;
    this.options = options;
    int at = 0;
    for (int i = 0; i < SAMPLED_LINES && at < bytes.length; i++) {
      at = sample(bytes, at);
    }
    int stride = (bytes.length - at) / SAMPLED_LINES;
    while (at < bytes.length) {
      at = sample(bytes, at);
      at = stride < SAMPLED_BYTES ? at : nextLine(bytes, at + stride);
    }
  }

  private int sample(byte[] bytes, int start) {
    int next = nextLine(bytes, start);
    lines.add(Words.trim(new String(bytes, start, Math.min(next - start, SAMPLED_BYTES), UTF_8)));
    return next;
  }

  private static int nextLine(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && !DelimitedText.isLineEnd(bytes[at])) {
      at++;
    }
    return DelimitedText.afterLineEnd(bytes, at);
  }

  static char detect(String name, byte[] bytes, ReadOptions options) {
    return options.separator() != 0
        ? options.separator()
        : new Separators(name, bytes, options).detect();
  }

  private char detect() {
    String first = lines.isEmpty() ? "" : lines.get(0).replace("\"", "");
    if (first.startsWith("sep=") && first.length() > 4 && ",;|:".indexOf(first.charAt(4)) >= 0) {
      return first.charAt(4);
    }
    Fit best = fit('\t');
    for (char separator : new char[] {';', '|', ','}) {
      Fit fit = fit(separator);
      best = fit.digits > best.digits ? fit : best;
    }
    Fit spaces = fit(' ');
    if (2 * best.rows < spaces.rows || (best.separator == ',' && commasAreInsideNumbers(spaces))) {
      best = spaces;
    }
    boolean mayBeInsideNumbers = best.separator == ',' || best.separator == ' ';
    return best.rows == 0 || (mayBeInsideNumbers && isOneColumn(best))
        ? Grid.ONE_COLUMN
        : best.separator;
  }

  private Fit fit(char separator) {
    int rows = 0;
    int digits = 0;
    for (String line : lines) {
      if (line.indexOf(separator) < 0 || Words.opensRemark(line)) {
        continue;
      }
      List<String> cells = cells(line, separator);
      int found = 0;
      for (String cell : cells) {
        found += FormattedNumbers.isNumber(cell) ? cell.length() : 0;
      }
      if (cells.size() > 1 && found > 0) {
        rows++;
        digits += found;
      }
    }
    return new Fit(separator, rows, digits);
  }

  private static List<String> cells(String text, char separator) {
    String line = separator == ' ' ? text.replace('\t', ' ') : text;
    List<String> cells = new ArrayList<>();
    boolean inQuotes = false;
    int start = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || (line.charAt(at) == separator && !inQuotes)) {
        String cell = Words.trim(line.substring(start, at).replace("\"", ""));
        if (separator != ' ' || !cell.isEmpty()) {
          cells.add(cell);
        }
        start = at + 1;
      } else if (line.charAt(at) == '"') {
        inQuotes = !inQuotes;
      }
    }
    return cells;
  }

  /** {@code 1,5 2,5}: cut at commas it leaves "5 2", and cut at spaces it leaves only numbers. */
  private boolean commasAreInsideNumbers(Fit spaces) {
    int rows = 0;
    for (String line : spaces.rows == 0 ? List.<String>of() : lines) {
      List<String> cells = cells(line, ' ');
      int majority = 0;
      for (int i = 1; i < cells.size(); i++) {
        majority += FormattedNumbers.isNumber(cells.get(i)) ? 1 : -1;
      }
      boolean numbers = majority > 0 && !line.contains(", ") && !line.contains(" ,");
      boolean labelled = cells.size() == 2 && !Words.hasDigit(cells.get(0));
      rows += numbers && (!labelled || options.decimal() == ',') ? 1 : 0;
    }
    return rows > 0 && 2 * rows >= spaces.rows;
  }

  /** Whether lines such as {@code 62,5} or {@code 1 250} are single numbers. */
  private boolean isOneColumn(Fit fit) {
    int heading = -1;
    int whole = 0;
    int divided = 0;
    boolean certain = false;
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells = cells(lines.get(i), fit.separator);
      if (FormattedNumbers.isNumber(cells.size() == 1 ? cells.get(0) : lines.get(i))) {
        heading = whole++ == 0 ? i - 1 : heading;
        divided += cells.size() > 1 ? 1 : 0;
        certain |= cells.size() > 1 && isFragment(cells);
      }
    }
    String header = heading < 0 ? "" : lines.get(heading);
    if (divided < fit.rows - whole / 4) {
      return whole - divided > fit.rows;
    } else if (divided == 0) {
      return whole >= fit.rows;
    } else if (fit.separator == ',' && cells(header, ',').size() > 1) {
      return false;
    } else if (certain || divided < whole || options.decimal() != 0) {
      return certain || options.decimal() != 0 || cells(header, fit.separator).size() < 2;
    } else if (cells(header, fit.separator).size() == 1 && !header.isEmpty()) {
      throw TableReader.fault(
          name,
          heading + 2,
          Excerpts.quote(lines.get(heading + 1))
              + " under a single name may be one number or several",
          "for one, give its decimal mark: decimal = \",\" or \".\"; for several, separator = \""
              + fit.separator
              + "\"");
    }
    return false;
  }

  /** A cell that makes sense only as part of a number: the 05 of 1,05 or the % of 5 %. */
  private static boolean isFragment(List<String> cells) {
    String last = cells.get(cells.size() - 1);
    return (last.startsWith("0") && FormattedNumbers.digitsFrom(last, 0) > 1)
        || !FormattedNumbers.isNumber(last)
        || !FormattedNumbers.isNumber(cells.get(0));
  }
}
