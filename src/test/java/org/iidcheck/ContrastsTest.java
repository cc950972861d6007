package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.iidcheck.bench.Scenario;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContrastsTest {
  private static final String HEADER =
      "id,variable,reference,target,blocking,exclude_samples_col,exclude_samples_values\n";

  @TempDir Path folder;
  private List<Object> study;

  @BeforeEach
  void writeStudy() {
    study =
        Data.files(
            folder,
            Data.withEffect(Data.values(300, 18, 2), "121212121212121212", 1.5),
            Data.sheet(
                "dose=aaaaaabbbbbbcccccc",
                "lane=121212121212121212",
                "sex=ffmmffmmffmmffmmff",
                "age=314159265358979323",
                "site=BaBaccBaBaccBaBacc",
                "qc=gggxgggggggygggggg"));
  }

  private Cli run(String contrasts, Object... more) {
    Path file = Data.write(folder, "c.txt", contrasts);
    return Cli.call(
        "run",
        study,
        Cli.QUICK,
        "--contrasts",
        file,
        "--outdir",
        folder.resolve("all"),
        List.of(more));
  }

  private void assertAsAlone(String id, String options) throws IOException {
    Path alone = folder.resolve("alone");
    Cli.run(alone, study, Cli.QUICK, List.of(options.split(" ")));
    for (String file : List.of("results.json", "genes.tsv", "covariates.tsv", "samples.tsv")) {
      assertEquals(
          Files.readString(alone.resolve(file)),
          Files.readString(folder.resolve("all").resolve(id).resolve(file)),
          id + "/" + file);
    }
  }

  /** The repair's recheck overwrites the study, which the next contrast still needs. */
  @Test
  void eachContrastGetsWhatItsOptionsGiveAloneAndADesignIsAnalysedOnce() throws IOException {
    Cli cli =
        run(
            HEADER + "ab,dose,a,b,,,\nless,dose,a,c,sex;site,qc,x;y\ncb,dose,c,b,NA,NA,NA\n",
            "--batch=lane",
            "--timings");

    assertEquals(0, cli.code(), cli.err());
    assertEquals(2, cli.err().lines().filter(line -> line.startsWith("permtest ")).count());
    assertAsAlone("ab", "--batch=lane --group=dose --contrast=a,b");
    assertAsAlone("cb", "--batch=lane --group=dose --contrast=c,b");
    assertAsAlone(
        "less", "--batch=lane --group=dose --contrast=a,c --adjust=sex,site --exclude=qc=x,qc=y");
    JsonNode less = Cli.json(folder.resolve("all/less/results.json"));
    List<String> kept = new ArrayList<>(Scenario.names("s", 18));
    kept.removeAll(List.of("s4", "s12"));
    assertEquals(kept, Cli.strings(less.at("/study/sample_ids")));
    assertEquals(List.of("lane"), Cli.strings(less.at("/repair/terms")));
    assertEquals(
        List.of("id call", "ab dependent", "less dependent", "cb dependent"),
        Files.readAllLines(folder.resolve("all/summary.tsv")).stream()
            .map(line -> line.replaceFirst("\t", " ").replaceFirst("\t.*", ""))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      value = {
        "comparison: [dose, a, c], blocking_factors: [sex, lane] | --group=dose --contrast=a,c"
            + " --adjust=sex,lane",
        "comparison: [lane, 2, 1], blocking_factors: ~, note: {a: b} | --group=lane --contrast=2,1",
        "comparison: [dose, a, b], exclude_samples_col: qc, exclude_samples_values: [x] |"
            + " --group=dose --contrast=a,b --exclude=qc=x",
        "formula: ~ sex + dose + age, make_contrasts_str: dosec | --group=dose --contrast=a,c"
            + " --adjust=sex --covariate=age",
        "formula: ~ dose + age, make_contrasts_str: age | --adjust=dose --covariate=age"
            + " --contrast=age",
        "formula: ~ lane, make_contrasts_str: lane2 | --group=lane --contrast=1,2",
        "formula: ~0+dose, make_contrasts_str: doseb-dosec | --group=dose --contrast=c,b",
        "formula: ~ -1 + `dose` + sex, make_contrasts_str: sexf | --group=sex --contrast=m,f"
            + " --adjust=dose"
      })
  @Slow
  void theYamlFormsMeanWhatTheyDoInR(String fields, String options) throws IOException {
    Cli cli = run("# Mine\ncontrasts:\n  - {id: 01, " + fields + "}\n");

    assertEquals(0, cli.code(), cli.err());
    assertAsAlone("01", options);
  }

  @Test
  void interactionsWithoutTheirPartsMayStandBesideTheQuestion() throws IOException {
    Cli cli =
        run(
            "contrasts:\n"
                + "  - {id: one, formula: ~ lane + dose:age + dose:sex, make_contrasts_str:"
                + " lane}\n");

    assertEquals(0, cli.code(), cli.err());
    assertAsAlone("one", "--covariate=lane,dose:age --adjust=dose:sex --contrast=lane");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "formula: ~ dose + log(age), make_contrasts_str: doseb # calls 'log'",
        "formula: ~ dose + (age | sex), make_contrasts_str: doseb # random effect other than",
        "formula: ~ dose + (1 | sex) + (1 | lane), make_contrasts_str: doseb # two random effects",
        "formula: ~ dose + (sex, make_contrasts_str: doseb # ends too early",
        "formula: y ~ dose, make_contrasts_str: doseb # does not start with ~",
        "formula: ~ 0 + age, make_contrasts_str: age # has no intercept",
        "formula: ~ dose:age + dose:sex, make_contrasts_str: doseb.sexm # without its parts",
        "formula: ~ dose * qc, make_contrasts_str: doseb.qcx # needs samples of",
        "formula: ~ site * sex, make_contrasts_str: sexm # does not say which level",
        "formula: ~ dose, make_contrasts_str: dosed # the coefficients 'doseb' and 'dosec'",
        "formula: ~ dose + sex, make_contrasts_str: doseb - sexm # levels of two columns",
        "formula: ~ dose + age, make_contrasts_str: age3 # names 'age3', which is unknown",
        "formula: ~ 0 + sex, make_contrasts_str: sexm # does not say which level",
        "formula: ~ site, make_contrasts_str: sitec # does not say which level",
        "formula: ~ dose # needs both a formula and make_contrasts_str",
        "comparison: [dose, a] # needs a variable, a reference and a target",
        "comparison: [dose, a, b], blocking: [sex] # Write 'blocking_factors'",
        "comparison: [dose, a, b # not valid YAML"
      })
  void aYamlContrastThatCannotBeMetIsRefusedWithItsLine(String fields, String message) {
    run("contrasts:\n  - {id: one, " + fields + "}\n").refusedWith("c.txt, line 2", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "two,dse,a,b | no column 'dse' for contrast 'two'",
        "two,dose,a,bb | no sample has 'bb' in column 'dose'",
        "two,dose,a,a | with itself",
        "two,dose,a,b,dose | blocks on its own variable",
        "two,dose,a,b,,qc,bad | no sample has 'bad' in column 'qc'",
        "two,dose,a,b,,dose,b | excludes every sample of 'b'",
        "two,dose,a,b,,qc, | needs both exclude_samples_col",
        "two,qc,x,y | one sample with one",
        "ONE,dose,a,c | already taken",
        ",dose,a,c | has no id",
        "two,dose,a,b,sex,,,lane | more cells than the header"
      })
  void aBadRowIsRefusedBeforeAnyContrastIsAnalysed(String row, String message) {
    run(HEADER + "one,dose,a,b\n" + row + "\n").refusedWith("c.txt, line 3", message);
    assertFalse(Files.exists(folder.resolve("all")));
  }

  @Test
  void aDesignThatCannotBeFittedCostsOnlyItsOwnContrasts() throws IOException {
    run(HEADER + "unfit,dose,a,b,sample\n../up,dose,a,b\n").refusedWith("'unfit' got no results");

    List<String> rows = Files.readAllLines(folder.resolve("all/summary.tsv"));
    assertTrue(rows.get(1).startsWith("unfit\terror\t"), rows.get(1));
    String place = rows.get(2).split("\t", -1)[6];
    assertTrue(place.matches("___up_\\w{8}"), place);
    assertTrue(Files.exists(folder.resolve("all").resolve(place).resolve("genes.tsv")));
  }

  @Test
  void theUsersOptionsHaveTheLastWordAndTheGateStopsAfterAllAreWritten() throws IOException {
    String contrasts = HEADER + "one,dose,a,b,age\ntwo,sex,f,m\n";
    Cli cli = run(contrasts, "--covariate=age", "--adjust=sex", "--batch=lane", "--fail-on=adjust");

    assertEquals(3, cli.code(), cli.err());
    assertAsAlone("one", "--group=dose --contrast=a,b --adjust=sex --covariate=age --batch=lane");
    assertAsAlone("two", "--group=sex --contrast=f,m --covariate=age --batch=lane");
    run(contrasts, "--group=dose").refusedWith("Leave out --group");
    run(contrasts, "--contrast=a,b").refusedWith("--contrast cannot be used with --contrasts");
  }

  @Test
  void aSummaryThatIsNotOursIsSpared() throws IOException {
    Data.write(Files.createDirectory(folder.resolve("all")), "summary.tsv", "mine");
    run(HEADER + "one,dose,a,b\n").refusedWith("did not write");
  }

  @Test
  void theLibraryGivesEachResultByItsId() {
    IidCheck check =
        IidCheck.ofFile(folder.resolve("x.tsv"))
            .option("input", folder.resolve("s.csv").toString())
            .option("simulations", "0");
    Path file = Data.write(folder, "c.csv", HEADER + "z,dose,a,b\ny,sex,f,m\nx,dose,a,c\n");
    IidCheck several = check.option("contrasts", file.toString());

    Map<String, CheckResult> results = several.runContrasts();

    assertEquals(List.of("z", "y", "x"), List.copyOf(results.keySet()));
    assertEquals(
        check.option("group", "dose").option("contrast", "a,c").run().json(),
        results.get("x").json());
    assertThrows(IllegalArgumentException.class, several::run);
  }

  @Test
  void threeGroupsWithNoContrastGetAHint() {
    Cli cli = Cli.succeed("run", study, Cli.QUICK, "--group=dose", "--outdir", folder);

    assertTrue(cli.err().contains("Give two of 'a', 'b' and 'c' as --contrast"), cli.err());
  }

  @ParameterizedTest
  @CsvSource({"gzip", "xz", "bzip2", "FALSE"})
  @Slow
  void anRdsFileIsRefusedWithTheTwoLinesOfR(String packing) {
    String compress = packing.equals("FALSE") ? packing : "'" + packing + "'";
    Tools.r(folder, "base", "saveRDS(diag(3), 'my \"x\".rds', compress = " + compress + ")");

    Cli.call("run", "--matrix", folder.resolve("my \"x\".rds"), "--group=diet", "--outdir", folder)
        .refusedWith(
            "x <- readRDS(\"", "my \\\"x\\\".rds\")\n  iidcheck::iidcheck(x, group = \"diet\")");
  }
}
