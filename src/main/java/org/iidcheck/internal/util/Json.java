package org.iidcheck.internal.util;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes records, maps, lists and numbers as JSON. A number that is not finite becomes null. */
public final class Json {
  private Json() {}

  public static String of(Object value) {
    StringWriter text = new StringWriter();
    // This writer spells a double the same on every JDK.
    JsonFactory factory =
        JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
    try (JsonGenerator out = factory.createGenerator(text)) {
      Separators separators =
          Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      out.writeNull();
    } else if (value instanceof Record record) {
      out.writeStartObject();
      for (Records.Field field : Records.fields(record.getClass())) {
        Object member = field.of(record);
        if (member instanceof Map<?, ?> map && field.inline()) {
          writeEntries(map, out);
        } else {
          out.writeFieldName(field.name());
          write(member, out);
        }
      }
      out.writeEndObject();
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      writeEntries(map, out);
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object element : list) {
        write(element, out);
      }
      out.writeEndArray();
    } else if (value instanceof double[] numbers) {
      write(Arrays.stream(numbers).boxed().toList(), out);
    } else if (value instanceof int[] numbers) {
      out.writeArray(numbers, 0, numbers.length);
    } else {
      out.writeObject(value instanceof Enum<?> constant ? Records.word(constant) : value);
    }
  }

  private static void writeEntries(Map<?, ?> map, JsonGenerator out) throws IOException {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      out.writeFieldName(entry.getKey().toString());
      write(entry.getValue(), out);
    }
  }
}
