package dev.ambit.data.identity;

import static java.io.ObjectStreamConstants.SC_SERIALIZABLE;
import static java.io.ObjectStreamConstants.STREAM_MAGIC;
import static java.io.ObjectStreamConstants.STREAM_VERSION;
import static java.io.ObjectStreamConstants.TC_ARRAY;
import static java.io.ObjectStreamConstants.TC_CLASSDESC;
import static java.io.ObjectStreamConstants.TC_ENDBLOCKDATA;
import static java.io.ObjectStreamConstants.TC_NULL;
import static java.io.ObjectStreamConstants.TC_OBJECT;
import static java.io.ObjectStreamConstants.TC_REFERENCE;
import static java.io.ObjectStreamConstants.TC_STRING;
import static java.io.ObjectStreamConstants.baseWireHandle;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes descriptions in the grammar of Java's object streams, as version 1 of the journal
 * requires. An {@code ObjectOutputStream} would read the classes, and any change to them would then
 * orphan every stored study.
 */
public final class Encoder {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  // Whatever occurs again is written as the handle of its first occurrence.
  private final IdentityHashMap<Described, Integer> objects = new IdentityHashMap<>();
  private final Map<String, Integer> headers = new HashMap<>();
  private final Map<String, Integer> fieldTypes = new HashMap<>();
  private int nextHandle = baseWireHandle;

  private Encoder() {}

  /** The bytes of it and of all its parts. */
  public static byte[] encode(Described root) {
    Encoder out = new Encoder();
    out.bigEndian(STREAM_MAGIC, Short.BYTES);
    out.bigEndian(STREAM_VERSION, Short.BYTES);
    out.object(root);
    return out.bytes.toByteArray();
  }

  void integer(int value) {
    bigEndian(value, Integer.BYTES);
  }

  void number(double value) {
    bigEndian(Double.doubleToLongBits(value), Long.BYTES);
  }

  void object(Described object) {
    if (referTo(objects.get(object))) {
      return;
    }
    Description description = object.description();
    bytes.write(TC_OBJECT);
    header(description);
    objects.put(object, nextHandle++);
    description.fields().forEach(field -> field.value().accept(this));
  }

  void array(Description type, int length, IntConsumer element) {
    bytes.write(TC_ARRAY);
    header(type);
    nextHandle++;
    integer(length);
    IntStream.range(0, length).forEach(element);
  }

  private void header(Description description) {
    if (referTo(headers.get(description.name()))) {
      return;
    }
    bytes.write(TC_CLASSDESC);
    headers.put(description.name(), nextHandle++);
    text(description.name());
    bigEndian(description.version(), Long.BYTES);
    bytes.write(SC_SERIALIZABLE);
    bigEndian(description.fields().size(), Short.BYTES);
    description.fields().forEach(this::declare);
    bytes.write(TC_ENDBLOCKDATA);
    bytes.write(TC_NULL);
  }

  private void declare(Description.Field field) {
    bytes.write(field.type().charAt(0));
    text(field.name());
    boolean primitive = field.type().length() == 1;
    if (primitive || referTo(fieldTypes.get(field.type()))) {
      return;
    }
    bytes.write(TC_STRING);
    fieldTypes.put(field.type(), nextHandle++);
    text(field.type());
  }

  /** Writes the handle if there is one, and says whether it did. */
  private boolean referTo(@Nullable Integer handle) {
    if (handle == null) {
      return false;
    }
    bytes.write(TC_REFERENCE);
    integer(handle);
    return true;
  }

  private void text(String label) {
    bigEndian(label.length(), Short.BYTES);
    bytes.writeBytes(label.getBytes(US_ASCII));
  }

  private void bigEndian(long value, int size) {
    for (int place = size - 1; place >= 0; place--) {
      bytes.write((int) (value >>> (Byte.SIZE * place)));
    }
  }
}
