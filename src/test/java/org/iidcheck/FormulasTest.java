package org.iidcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.ReportLines;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Formulas in a contrasts file, against R's own reading of them. */
class FormulasTest {
  private static final String SHEET =
      Data.sheet(
          "a=" + "xy".repeat(18),
          "b=" + "ppqqrr".repeat(6),
          "c=" + "uuuuuuvvvvvv".repeat(3),
          "t=314159265358979323846264338327950288",
          "u=271828182845904523536028747135266249",
          "k=" + "1".repeat(12) + "2".repeat(12) + "3".repeat(12),
          "m=AABBCCDDEEFFGGHHIIJJKKLLMMNNOOPPQQRR");

  /** A formula, then what it is asked. R takes a random effect as a fixed one. */
  private static final List<String> QUESTIONS =
      List.of(
          "~ a * b ; ay.br",
          "~ a * b ; ay",
          "~ b * a ; bq + bq.ay",
          "~ a * c * t ; ay.cv.t",
          "~ a * t ; t",
          "~ a * t ; ay + 5 * ay.t",
          "~ t * a + u * a ; ay.u",
          "~ a * t + c * t ; t.cv",
          "~ a + t * u ; t.u",
          "~ c + t + u ; t - 2 * u",
          "~ 0 + b + a ; (bq + br)/2 - bp",
          "~ t + b - 1 ; br - bq",
          "~ 0 + a:b ; (ay.bq - ax.bq) - (ay.bp - ax.bp)",
          "~ b / a ; br.ay - bp.ay",
          "~ b + a %in% b ; bq.ay",
          "~ b + b:t ; bq.t",
          "~ (a + b + c)^2 ; ay.cv",
          "~ (a + c) * b - c:b ; ay.bq",
          "~ c + c:factor(k) + c:a ; cv.ay - cu.ay",
          "~ factor(k) * t ; factor.k.3.t",
          "~ a + as.factor(k) ; as.factor.k.3 - as.factor.k.2",
          "~ (1 | m) + a ; ay",
          "~ (1 | m) + b * a ; br.ay");

  @TempDir Path folder;

  private Cli run(String sheet, String yaml) {
    int samples = (int) sheet.lines().count() - 1;
    return Cli.call(
        "run",
        Data.files(folder, Data.values(100, samples, 6), sheet),
        List.of("--permutations=1", "--rotations=0", "--simulations=0"),
        List.of(
            "--contrasts", Data.write(folder, "c.yml", yaml), "--outdir", folder.resolve("out")));
  }

  private static String entry(Object id, String question) {
    String[] parts = question.split(" ; ", -1);
    return "  - {id: %s, formula: '%s', make_contrasts_str: '%s'}\n"
        .formatted(id, parts[0], parts[1]);
  }

  private JsonNode results(String id) {
    return Cli.json(folder.resolve("out").resolve(id).resolve("results.json"));
  }

  @Test
  @Slow
  void eachCoefficientMeansWhatItDoesInR() {
    Cli cli =
        run(
            SHEET,
            IntStream.range(0, QUESTIONS.size())
                .mapToObj(i -> entry(i + 1, QUESTIONS.get(i)))
                .collect(Collectors.joining("", "contrasts:\n", "")));
    assertEquals(0, cli.code(), cli.err());
    Data.write(folder, "questions.txt", String.join("\n", QUESTIONS) + "\n");

    String script =
        """
        x <- read.delim("x.tsv", row.names = 1)
        questions <- strsplit(readLines("questions.txt"), " ; ")
        for (i in seq_along(questions)) {
          design <- model.matrix(as.formula(sub("1 | ", "", questions[[i]][1], fixed = TRUE)), read.csv("s.csv"))
          design <- design[, qr(design)$pivot[seq_len(qr(design)$rank)]]
          colnames(design) <- make.names(colnames(design))
          contrast <- limma::makeContrasts(contrasts = questions[[i]][2], levels = design)
          fit <- limma::contrasts.fit(limma::lmFit(x, design), contrast)
          ours <- read.delim(file.path("out", i, "genes.tsv"))
          # With groups alone, the paper's t leaves out those that are not compared.
          terms <- any(grepl("^term_", names(read.delim(file.path("out", i, "samples.tsv")))))
          t <- fit$coefficients / fit$stdev.unscaled / fit$sigma
          same <- max(abs(fit$coefficients - ours$difference), if (terms) abs(t - ours$t)) < 1e-6
          cat(if (same) "same" else questions[[i]], "")
        }
        """;
    assertEquals("same ".repeat(QUESTIONS.size()), Tools.r(folder, "limma", script));
    ReportLines.assertGiveOurT(
        IntStream.rangeClosed(1, QUESTIONS.size())
            .mapToObj(
                i ->
                    Data.write(
                            folder.resolve("out/" + i), "x.tsv", Data.tsv(Data.values(100, 36, 6)))
                        .getParent())
            .toList());
  }

  @Test
  void aContrastThatCannotBeTakenCostsOnlyItself() throws IOException {
    run(
            SHEET,
            "contrasts:\n"
                + entry("spline", "~ ns(t, 3) + a ; ay")
                + entry("between", "~ a * c + (1 | m) ; ay + cv")
                + entry("within", "~ a * c + (1 | m) ; ay.cv")
                + "  - {id: keyed, comparison: [a, x, y], random: [m]}\n"
                + entry("absent", "~ a + z ; ay"))
        .refusedWith(
            "'spline' got no results",
            "calls 'ns'",
            "has the key 'random'",
            "no column 'z'",
            "cannot be tested");

    assertEquals(
        List.of("spline true", "between true", "within false", "keyed true", "absent true"),
        Files.readAllLines(folder.resolve("out/summary.tsv")).stream()
            .skip(1)
            .map(row -> row.replaceFirst("\t.*", " ") + row.contains("\terror\t"))
            .toList());
    List<String> failed = new ArrayList<>();
    IidCheck check =
        IidCheck.ofFile(folder.resolve("x.tsv"))
            .option("input", folder.resolve("s.csv").toString())
            .option("simulations", "0")
            .option("contrasts", folder.resolve("c.yml").toString());
    assertEquals(Set.of("within"), check.runContrasts((id, fault) -> failed.add(id)).keySet());
    assertEquals(Set.of("spline", "between", "keyed", "absent"), Set.copyOf(failed));
    assertThrows(IllegalArgumentException.class, check::runContrasts);
  }

  @Test
  void declaredLevelsGiveTheReferenceAndNoOtherKeyPassesUnsaid() {
    String contrasts = "contrasts:\n" + entry("one", "~ b ; bq");
    Cli cli =
        run(
            SHEET,
            "variables:\n  b: {type: string, enum: [r, q, p]}\ndescription: mine\n" + contrasts);

    assertEquals("r,q", results("one").at("/contrast/text").asText());
    assertTrue(cli.err().contains("does not read 'description'"), cli.err());
    run(SHEET, contrasts + "reference: r\n").refusedWith("c.yml, line 3", "the key 'reference'");
    run(SHEET, "variables: {b: {levels: [r, q, p]}}\n" + contrasts).refusedWith("the key 'levels'");
    run(SHEET, "variables: {b: {enum: [r, q]}}\n" + contrasts).refusedWith("has 'p' in column 'b'");
  }

  @Test
  void blanksOutsideAContrastAreLeftOutAndBlanksWithinItAreRefused() {
    String sheet =
        Data.sheet("diet=cfcfcfhh__", "sex=mmffmf_m_f", "site=_121212121").replace("_", "NA");
    String contrast =
        "contrasts:\n  - {id: one, comparison: [diet, c, f], blocking_factors: [%s]}\n";

    assertEquals(0, run(sheet, contrast.formatted("sex")).code());
    assertEquals(
        "Left out 3 samples with no 'diet' and no 'sex': s7, s9 and s10.",
        results("one").at("/study/notes/0").asText());
    run(sheet, contrast.formatted("site")).refusedWith("column 'site'", "'s1' has no value");
  }

  @Test
  void numbersWithDecimalCommasAreNumbers() {
    String sheet = SHEET.replace(',', ';').replaceAll("(?m)^((?:\\w+;){4}\\d)", "$1,5");

    assertEquals(0, run(sheet, "contrasts:\n" + entry("one", "~\u00a0t + a ; ay")).code());
    assertEquals(List.of("t"), Cli.strings(results("one").at("/study/covariate_columns")));
  }

  @Test
  void pairsThatAreBlockedAreTestedAsSubjectsAre() {
    String sheet = Data.sheet("time=" + "ab".repeat(8), "patient=ccddeeffgghhiijj");
    List<Object> study = Data.files(folder, Data.values(100, 16, 6), sheet);
    Path file =
        Data.write(
            folder, "c.csv", "id,variable,reference,target,blocking\none,time,a,b,patient\n");
    Cli.succeed("run", study, Cli.QUICK, "--contrasts", file, "--outdir", folder.resolve("out"));
    JsonNode declared = Cli.run(folder, study, Cli.QUICK, "--group=time", "--subject=patient");

    assertNotEquals("too_few_samples", declared.at("/verdict/call").asText());
    assertEquals(declared.get("verdict"), results("one").get("verdict"));
    assertEquals(declared.get("repair"), results("one").get("repair"));
    assertEquals(List.of("patient"), Cli.strings(results("one").at("/study/adjust_columns")));
  }

  @Test
  void aCopyWithinABlockedPairStillStopsTheGate() {
    double[][] x = Data.values(300, 16, 6);
    Arrays.stream(x).forEach(gene -> gene[1] = gene[0] + (gene[1] - gene[2]) / 10);
    List<Object> study =
        Data.files(folder, x, Data.sheet("time=" + "ab".repeat(8), "patient=ccddeeffgghhiijj"));

    Cli cli =
        Cli.call(
            "run",
            study,
            Cli.QUICK,
            "--group=time",
            "--adjust=patient",
            "--fail-on-dependence",
            "--outdir",
            folder);

    assertEquals(3, cli.code(), cli.out());
    assertTrue(cli.out().contains("s1 and s2 look like copies"), cli.out());
  }

  /** The library reads 1,024 characters at a time, and an emoji is two. */
  @Test
  void anEmojiAtAnyPlaceAndATabAtALinesEndAreRead() {
    String contrasts = "contrasts:\n  - id: one\n    comparison: [a, x, y]\t\n";
    for (int length = 1015; length < 1030; length++) {
      Path file =
          Data.write(folder, "c.yml", "#" + "x".repeat(length) + "\uD83E\uDDEC\n" + contrasts);
      Cli.succeed(
          "contrasts",
          Data.files(folder, Data.values(10, 36, 6), SHEET),
          "--contrasts",
          file,
          "--out",
          folder.resolve("plan.json"));
      assertEquals(
          "x,y",
          Cli.json(folder.resolve("plan.json")).at("/contrasts/0/options/contrast").asText());
    }
  }
}
