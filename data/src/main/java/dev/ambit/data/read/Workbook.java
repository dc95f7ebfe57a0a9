package dev.ambit.data.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the visible sheets of an .xlsx workbook. Formulas give the values that were saved. */
final class Workbook {
  private final ReadableWorkbook book;
  private final char decimal;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();

  private Workbook(ReadableWorkbook book, ReadOptions options) {
    this.book = book;
    this.decimal = options.decimal() == 0 ? '.' : options.decimal();
  }

  static List<Grid> read(String name, byte[] bytes, ReadOptions options) throws IOException {
    ReadingOptions withFormats = new ReadingOptions(true, true);
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), withFormats)) {
      Workbook workbook = new Workbook(book, options);
      List<Grid> grids = new ArrayList<>();
      for (Sheet sheet : book.getSheets().toList()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          grids.add(workbook.grid(name, sheet));
        }
      }
      return grids;
    }
  }

  private Grid grid(String name, Sheet sheet) throws IOException {
    Grid grid = new Grid(name, sheet.getName(), Grid.SHEET, new byte[1024], 256, 64);
    try (Stream<Row> rows = sheet.openStream()) {
      int previous = 0;
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        if (row.getRowNum() > previous + 1) {
          grid.appendRow(previous + 1, List.of());
        }
        previous = row.getRowNum();
        grid.appendRow(previous, texts(row));
      }
    }
    return grid;
  }

  private List<String> texts(Row row) {
    List<String> texts = new ArrayList<>();
    int filled = 0;
    for (Cell cell : row) {
      String text = text(cell);
      texts.add(text);
      filled = text.isEmpty() ? filled : texts.size();
    }
    return texts.subList(0, filled);
  }

  private String text(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    } else if (cell.getType() == CellType.ERROR) {
      return "#N/A";
    } else if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue() == null && cell.getFormula() != null ? "#N/A" : cell.getText();
    } else if (isDate(cell)) {
      return date(number.doubleValue());
    } else {
      // A stored 1.234 is no thousand: a fourth decimal leaves no doubt of that.
      BigDecimal unambiguous = number.scale() == 3 ? number.setScale(4) : number;
      return unambiguous.toString().replace('.', decimal);
    }
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null
        && dateFormats.computeIfAbsent(id, key -> isDateFormat(key, cell.getDataFormatString()));
  }

  /** The built-in date formats of ECMA-376, and any format with a day, month or year field. */
  private static boolean isDateFormat(int id, @Nullable String format) {
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return true;
    }
    String fields = format == null ? "" : format.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
    return fields.matches("(?is)[^0#]*[dmy].*");
  }

  /** Day 60 is a 29 February 1900 that never was, so the days before it count from a day later. */
  private String date(double serial) {
    LocalDateTime epoch =
        book.isDate1904()
            ? LocalDateTime.of(1904, 1, 1, 0, 0)
            : LocalDateTime.of(1899, 12, serial < 60 ? 31 : 30, 0, 0);
    LocalDateTime moment = epoch.plusSeconds(Math.round(Math.min(Math.abs(serial), 3e6) * 86_400));
    if (serial < 1) {
      return moment.toLocalTime().toString();
    }
    boolean wholeDay = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
    return wholeDay ? moment.toLocalDate().toString() : moment.toString();
  }
}
