package dev.ambit.data.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * Unpacks gzip. It measures before it stores, so a file that expands without end takes no memory.
 */
final class Gzip {
  private static final int BUFFER = 1 << 16;

  private Gzip() {}

  static byte[] unpack(String name, byte[] bytes) {
    try (InputStream measured = open(bytes);
        InputStream in = open(bytes)) {
      byte[] content = new byte[measure(name, measured, TableReader.MAX_BYTES)];
      in.readNBytes(content, 0, content.length);
      return content;
    } catch (IOException e) {
      throw TableReader.fault(name, "this gzip file is damaged or cut short", "save it again");
    }
  }

  private static InputStream open(byte[] bytes) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(bytes), BUFFER);
  }

  /** The length of a stream, which is refused as soon as it passes the limit. */
  static int measure(String name, InputStream in, int limit) throws IOException {
    byte[] buffer = new byte[BUFFER];
    int length = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      length += count;
      if (length > limit) {
        throw TableReader.tooLarge(name, "unpacks to something");
      }
    }
    return length;
  }
}
