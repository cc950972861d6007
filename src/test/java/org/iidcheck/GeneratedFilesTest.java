package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.options.ValueType;
import org.iidcheck.internal.steps.Step;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Version;
import org.junit.jupiter.api.Test;

/** The files that follow from the declarations of options, steps and result files. */
class GeneratedFilesTest {
  private static final String REWRITE = "iidcheck.generate";

  /** The workflow's own parameters, which no command has. */
  private static final List<Option<?>> OF_THE_WORKFLOW =
      List.of(
          new Option<>(
              "studies",
              Option.Section.STUDY,
              ValueType.INPUT_FILE,
              null,
              "A CSV of many studies, in place of --matrix: columns id, matrix, input and any"
                  + " analysis option."),
          new Option<>(
              "shard-size",
              Option.Section.RUNNING,
              ValueType.whole(1, 1_000_000),
              null,
              "Simulations per task; a task of rotations takes 20 times as many. Without it, a task"
                  + " holds about a minute's work."),
          new Option<>(
              "jar",
              Option.Section.RUNNING,
              ValueType.INPUT_FILE,
              null,
              "The iidcheck jar. Without it, the archive's, or one built once from the checkout."),
          new Option<>(
              "container",
              Option.Section.RUNNING,
              ValueType.text("NAME"),
              "iidcheck",
              "The image of the container profiles: a name, or the path of a .sif file."),
          new Option<>("help", Option.Section.RUNNING, ValueType.SWITCH, null, "Print this help."));

  private static void assertCurrent(String file, String wanted) throws IOException {
    if (Boolean.getBoolean(REWRITE)) {
      Files.writeString(Path.of(file), wanted);
    }
    assertEquals(
        wanted,
        Files.readString(Path.of(file)),
        file + " is stale. Run: mvn test -Dtest=GeneratedFilesTest -D" + REWRITE);
  }

  private static String json(JsonNode tree) throws IOException {
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    return new ObjectMapper().writer(printer).writeValueAsString(tree) + "\n";
  }

  @Test
  void theWorkflowsSchemaIsCurrent() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode schema =
        mapper
            .createObjectNode()
            .put("$schema", "https://json-schema.org/draft/2020-12/schema")
            .put("title", "iidcheck")
            .put(
                "description", "Tests whether the samples of an expression matrix are independent.")
            .put("type", "object");
    for (Option<?> option :
        Stream.concat(Steps.analysisOptions().stream(), OF_THE_WORKFLOW.stream()).toList()) {
      ObjectNode rules =
          schema
              .withObjectProperty("$defs")
              .withObjectProperty(Records.word(option.section()))
              .put("title", option.section().title())
              .put("type", "object")
              .withObjectProperty("properties")
              .putObject(option.parameter())
              .put("description", option.description());
      new TreeMap<>(option.type().schema()).forEach(rules::putPOJO);
      if (option.fallback() != null) {
        rules.putPOJO(
            "default",
            option.type().schema().get("type").equals("string")
                ? option.fallback()
                : new BigDecimal(option.fallback()));
      }
    }
    schema
        .get("$defs")
        .fieldNames()
        .forEachRemaining(
            name -> schema.withArrayProperty("allOf").addObject().put("$ref", "#/$defs/" + name));
    assertCurrent("workflows/nextflow_schema.json", json(schema));
  }

  @Test
  void theWorkflowsTablesOfOptionsAndResultFilesAreCurrent() throws IOException {
    ObjectNode contract = new ObjectMapper().createObjectNode();
    ObjectNode options = contract.putObject("options");
    // The workflow stages the files, publishes the results and gates the run by itself.
    Steps.analysisOptions().stream()
        .filter(
            option ->
                !option.type().schema().containsKey("format")
                    && !option.equals(OptionCatalog.FAIL_ON_DEPENDENCE))
        .forEach(
            option ->
                options.putPOJO(
                    option.parameter(),
                    option.equals(OptionCatalog.FAIL_ON) ? List.of() : Steps.using(option)));
    options.putArray(OptionCatalog.CONTRASTS.parameter());
    options.putArray("shard_size");
    assertCurrent("workflows/contract.json", json(contract));
  }

  @Test
  void theManualsListsOfOptionsAreCurrent() throws IOException {
    String page = Files.readString(Path.of("docs/options.md"));
    for (Option.Section section : Option.Section.values()) {
      String table =
          OptionCatalog.all().stream()
              .filter(option -> option.section() == section)
              .map(
                  option ->
                      "- `%s`: %s\n"
                          .formatted(option.flag(), option.help().replaceAll("--[a-z-]+", "`$0`")))
              .collect(Collectors.joining());
      Matcher place =
          Pattern.compile("(?m)^## " + section.title() + "\n\n((?:.+\n)+)").matcher(page);
      assertTrue(place.find(), section.title());
      page = page.substring(0, place.start(1)) + table + page.substring(place.end(1));
    }
    assertCurrent("docs/options.md", page);
  }

  @Test
  void theRFunctionsArgumentsAndTheirHelpAreCurrent() throws IOException {
    List<Option<?>> options =
        Stream.concat(
                Steps.analysisOptions().stream(),
                Stream.of(OptionCatalog.THREADS, OptionCatalog.QUIET, OptionCatalog.TIMINGS))
            .filter(
                option ->
                    !option.equals(OptionCatalog.MATRIX) && !option.equals(OptionCatalog.INPUT))
            .toList();
    List<String> lines =
        new ArrayList<>(List.of("x, input = NULL, ..., assay = NULL, design = NULL"));
    StringBuilder items = new StringBuilder();
    for (int i = 0; i < options.size(); i++) {
      Option<?> option = options.get(i);
      String argument = option.parameter() + (option.isSwitch() ? " = FALSE" : " = NULL");
      lines.add(i % 3 == 0 ? argument : lines.remove(lines.size() - 1) + ", " + argument);
      String help =
          Pattern.compile("--([a-z-]+)")
              .matcher(option.equals(OptionCatalog.OUTDIR) ? option.description() : option.help())
              .replaceAll(flag -> "\\\\code{" + flag.group(1).replace('-', '_') + "}")
              .replaceAll("; separate (several )?by commas", "");
      items.append("\\item{" + option.parameter() + "}{" + help + "}\n");
    }
    assertCurrent(
        "src/r/R/iidcheck.R",
        replaced(
            "src/r/R/iidcheck.R",
            "function\\((.*?)\\) \\{",
            String.join(",\n" + " ".repeat(21), lines)));
    assertCurrent(
        "src/r/man/iidcheck.Rd",
        replaced(
            "src/r/man/iidcheck.Rd",
            "\\\\usage\\{\niidcheck\\((.*?)\\)",
            String.join(",\n  ", lines)));
    assertCurrent(
        "src/r/man/iidcheck.Rd",
        replaced(
            "src/r/man/iidcheck.Rd", "(\\\\item\\{group}.*?)}\n\\\\details", items.toString()));
    assertTrue(
        Files.readString(Path.of("src/r/DESCRIPTION"))
            .contains("\nVersion: " + Version.CURRENT + "\n"));
  }

  @Test
  void theChoicesThatRsAdviceKnowsAreCurrent() throws IOException {
    String words =
        OptionCatalog.all().stream()
            .map(option -> (List<?>) option.type().schema().getOrDefault("enum", List.of()))
            .filter(choices -> !choices.isEmpty())
            .map(
                choices ->
                    choices.stream()
                        .map(word -> "\"" + word + "\"")
                        .collect(Collectors.joining(", ")))
            .collect(Collectors.joining(",\n  "));
    assertCurrent(
        "src/r/R/advice.R",
        replaced("src/r/R/advice.R", "option_choices <- c\\(\n  (.*?)\n\\)", words));
  }

  /** The file's text, with another in place of the first match's group. */
  private static String replaced(String file, String regex, String wanted) throws IOException {
    String text = Files.readString(Path.of(file));
    Matcher place = Pattern.compile(regex, Pattern.DOTALL).matcher(text);
    assertTrue(place.find(), regex);
    return text.substring(0, place.start(1)) + wanted + text.substring(place.end(1));
  }

  @Test
  void everyOptionHasAStepThatReadsItAndEveryStepFollowsItsInputs() {
    assertEquals(
        List.of(),
        OptionCatalog.all().stream()
            .filter(
                option ->
                    option.section() != Option.Section.COMMAND && Steps.using(option).isEmpty())
            .map(Option::flag)
            .toList());
    List<FileKind<?>> made = new ArrayList<>();
    for (Step<?> step : Steps.ALL) {
      assertTrue(made.containsAll(step.inputs()), step.name());
      made.add(step.output());
    }
  }

  @Test
  void theArchiveHasAnExecutableForEveryStep() throws IOException {
    String archive = Files.readString(Path.of("src/assembly/archive.xml"));
    Steps.ALL.forEach(
        step -> assertTrue(archive.contains("bin/iidcheck-" + step.name() + "<"), step.name()));
  }
}
