package org.iidcheck.internal.util;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and builds records by their components, for the file formats that mirror them. */
public final class Records {
  /** Marks a map whose entries files show as fields of the record that holds it. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  public @interface Inline {}

  /** Marks a component that is for the program, and is left out of files. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  public @interface Unlisted {}

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (RecordComponent component : type.getRecordComponents()) {
            Stored stored = component.getAnnotation(Stored.class);
            if (!component.isAnnotationPresent(Unlisted.class)) {
              fields.add(
                  new Field(
                      stored == null ? snakeCase(component.getName()) : stored.value(), component));
            }
          }
          return fields;
        }
      };

  private Records() {}

  /** A component, under the name that files give it. */
  public record Field(String name, RecordComponent component) {
    public @Nullable Object of(Record record) {
      try {
        return component.getAccessor().invoke(record);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }

    /** Whether its entries stand in files as fields of the record. */
    public boolean inline() {
      return component.isAnnotationPresent(Inline.class);
    }

    public boolean nullable() {
      return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }
  }

  public static List<Field> fields(Class<?> type) {
    return FIELDS.get(type);
  }

  /**
   * What a path such as "verdict.call" leads to, in a record or in the maps that its JSON parses
   * to. An enum constant comes as its word, and what is absent as null.
   */
  public static @Nullable Object at(Object root, String path) {
    Object value = root;
    for (String name : path.split("\\.", -1)) {
      if (value instanceof Record record) {
        value =
            fields(record.getClass()).stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No field " + path))
                .of(record);
      } else {
        value = value instanceof Map<?, ?> map ? map.get(name) : null;
      }
    }
    return value instanceof Enum<?> constant ? word(constant) : value;
  }

  /** From its components' values, by their names in files. Only a nullable one may be absent. */
  public static <T> T create(Class<T> type, Map<String, ?> values) {
    List<Field> fields = fields(type);
    for (Field field : fields) {
      if (!field.nullable() && values.get(field.name()) == null) {
        throw new IllegalStateException(field.name() + " is missing");
      }
    }
    try {
      return type.getDeclaredConstructor(
              fields.stream().map(field -> field.component().getType()).toArray(Class<?>[]::new))
          .newInstance(fields.stream().map(field -> values.get(field.name())).toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A copy in which one component, by its name in files, has another value. */
  public static <T extends Record> T with(
      Class<T> type, T record, String name, @Nullable Object value) {
    Map<String, @Nullable Object> values = new HashMap<>();
    fields(type).forEach(field -> values.put(field.name(), field.of(record)));
    if (!values.containsKey(name)) {
      throw new IllegalArgumentException("No field " + name);
    }
    values.put(name, value);
    return create(type, values);
  }

  /** An enum constant as files and options spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String snakeCase(String name) {
    return name.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }
}
