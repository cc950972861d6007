package org.iidcheck.internal.input.contrasts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** The YAML form of a contrasts file. It is read as nodes, so that 01 and no stay text. */
final class ContrastYaml {
  private static final List<String> KEYS =
      List.of(
          Fields.ID,
          Fields.COMPARISON,
          Fields.BLOCKING,
          Fields.FORMULA,
          Fields.DIFFERENCE,
          Fields.EXCLUDED_COLUMN,
          Fields.EXCLUDED_VALUES);

  private static final String CONTRASTS = "contrasts";
  private static final String VARIABLES = "variables";
  private static final String TYPE = "type";
  private static final String LEVELS = "enum";
  private static final Pattern DESCRIBING =
      Pattern.compile("(?i)notes?|comments?|description|label|name|title|authors?|date|version");

  private final Source source;
  private final Set<String> unread = new LinkedHashSet<>();

  ContrastYaml(Source source) {
    this.source = source;
  }

  ContrastFile read(String text) {
    Map<String, Node> keys = parse(text) instanceof MappingNode root ? members(root) : Map.of();
    if (!(keys.get(CONTRASTS) instanceof SequenceNode list)) {
      throw source.error("'contrasts:' must hold a list, each item starting with '- id:'.");
    }
    requireOnly(keys, List.of(CONTRASTS, VARIABLES));
    Map<String, Declared> variables = new HashMap<>();
    mapping(keys.get(VARIABLES)).forEach((name, node) -> variables.put(name, declared(node)));
    return new ContrastFile(
        list.getValue().stream().map(node -> fields(node).toEntry(variables)).toList(),
        List.copyOf(unread));
  }

  private Declared declared(Node node) {
    Map<String, Node> keys = mapping(node);
    requireOnly(keys, List.of(TYPE, LEVELS));
    List<String> levels = keys.containsKey(LEVELS) ? items(LEVELS, keys.get(LEVELS)) : List.of();
    String type =
        keys.containsKey(TYPE) ? text(keys.get(TYPE)) : levels.isEmpty() ? "number" : "string";
    if (!List.of("string", "boolean", "number", "integer").contains(type)) {
      throw source.error(
          line(node), "'{}' is no type of a variable. Write string or number.", type);
    }
    return new Declared(
        List.of("string", "boolean").contains(type), levels.stream().distinct().toList());
  }

  private Map<String, Node> mapping(@Nullable Node node) {
    if (node == null || node instanceof MappingNode) {
      return node == null ? Map.of() : members((MappingNode) node);
    }
    throw source.error(
        line(node), "'variables' needs the form 'dose: {type: string, enum: [none, low, high]}'.");
  }

  private void requireOnly(Map<String, Node> keys, List<String> known) {
    List<String> unknown = unknown(keys, known);
    if (!unknown.isEmpty()) {
      String key = unknown.get(0);
      int line = line(Objects.requireNonNull(keys.get(key)));
      throw source.error(
          line, "the key '{}' is unknown here, where only '{}' are read. Remove it.", key, known);
    }
  }

  /** A key that describes, or that only holds what an alias repeats, cannot change a model. */
  private List<String> unknown(Map<String, Node> keys, List<String> known) {
    List<String> unknown = new ArrayList<>();
    keys.forEach(
        (key, value) -> {
          if (!known.contains(key)) {
            (DESCRIBING.matcher(key).matches() || value.getAnchor().isPresent() ? unread : unknown)
                .add(key);
          }
        });
    return unknown;
  }

  private @Nullable Node parse(String text) {
    try {
      return new Compose(LoadSettings.builder().build()).composeString(text).orElse(null);
    } catch (MarkedYamlEngineException e) {
      throw source.error(line(e.getProblemMark()), notYaml(e.getProblem()));
    } catch (YamlEngineException e) {
      throw source.error(notYaml(String.valueOf(e.getMessage())));
    } catch (StackOverflowError e) {
      throw source.error(notYaml("its brackets nest too deeply"));
    }
  }

  private static String notYaml(String problem) {
    return "this is not valid YAML: " + problem + ". Check its indents and quotes.";
  }

  private static int line(Node node) {
    return line(node.getStartMark());
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }

  private Map<String, Node> members(MappingNode mapping) {
    Map<String, Node> members = new LinkedHashMap<>();
    for (NodeTuple member : mapping.getValue()) {
      String key = text(member.getKeyNode());
      int line = line(member.getKeyNode());
      if (key.equals("<<")) {
        throw source.error(line, "'<<' is not read. Write out the fields that it stands for.");
      } else if (members.put(key, member.getValueNode()) != null) {
        throw source.error(
            line, "'{}' is given twice. Keep one, or start a new contrast with '-'.", key);
      }
    }
    return members;
  }

  private Fields fields(Node node) {
    int line = line(node);
    if (!(node instanceof MappingNode contrast)) {
      throw source.error(line, "a contrast needs fields, such as 'id:' and 'comparison:'.");
    }
    Map<String, List<String>> values = new HashMap<>();
    Map<String, Node> keys = members(contrast);
    keys.forEach(
        (key, value) -> {
          Fields.refuseMisspelling(source, line(value), key, KEYS);
          if (KEYS.contains(key)) {
            values.put(key, items(key, value));
          }
        });
    return new Fields(source, line, values, unknown(keys, KEYS));
  }

  private List<String> items(String key, Node value) {
    if (value instanceof SequenceNode list) {
      return list.getValue().stream().map(this::text).toList();
    }
    String text = text(value);
    if (text.isEmpty() || (((ScalarNode) value).isPlain() && text.matches("~|null"))) {
      return List.of();
    }
    return key.equals(Fields.BLOCKING) || key.equals(Fields.EXCLUDED_VALUES)
        ? Fields.split(text)
        : List.of(text);
  }

  private String text(Node node) {
    if (node instanceof ScalarNode scalar) {
      return Row.clean(scalar.getValue());
    }
    throw source.error(line(node), "a name is expected here. Put it in quotes if it has : or [.");
  }
}
