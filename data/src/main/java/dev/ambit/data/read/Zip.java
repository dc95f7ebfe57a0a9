package dev.ambit.data.read;

import dev.ambit.diagnostic.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Opens a zip file, which is a workbook or holds one text file. */
final class Zip {
  private Zip() {}

  static List<Grid> read(String name, byte[] bytes, ReadOptions options) {
    byte[] text;
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> files = files(name, zip);
      if (zip.getEntry("[Content_Types].xml") != null) {
        return Workbook.read(name, bytes, options);
      } else if (files.size() != 1) {
        throw TableReader.fault(
            name,
            "this zip file is not an .xlsx workbook, and holds " + files.size() + " files",
            "unpack it, or save the table as .xlsx or .csv");
      }
      try (InputStream in = zip.getInputStream(files.get(0))) {
        text = in.readAllBytes();
      }
    } catch (DataException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The zip and XML libraries report malformed input with unchecked exceptions of many kinds.
      throw TableReader.fault(
          name, "this workbook or zip file is damaged or cut short", "save it as .xlsx or .csv");
    }
    return List.of(DelimitedText.read(name, text, options));
  }

  /** The files, after checking what they really unpack to: the stated sizes may lie. */
  private static List<ZipArchiveEntry> files(String name, ZipFile zip) throws IOException {
    List<ZipArchiveEntry> files = new ArrayList<>();
    int room = TableReader.MAX_BYTES;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream in = zip.getInputStream(entry)) {
        room -= Gzip.measure(name, in, room);
      }
      if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
        files.add(entry);
      }
    }
    return files;
  }
}
