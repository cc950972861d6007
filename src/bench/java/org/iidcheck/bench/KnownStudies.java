package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.bench.KnownStudy.Change;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;

/**
 * The scoreboard's rows. The right answers are model-labelled, from each study's own design and
 * from limma, at a false discovery rate of 0.1.
 */
public final class KnownStudies {
  private static final String FISSION = "--group strain,minute --contrast wt:30,mut:30";
  private static final String MTBLS79 = "--group Class --contrast C,S --batch Batch --order order";
  private static final String MZQUALITY = "--batch batch --order datetime";
  private static final String NO_SAMPLES =
      "--exclude type=BLANK,type=PROC,type=CAL,type=ACAL,type=LQC";
  private static final String CELLS = "--group condition --subject patient_id";

  private static final Change LOGGED = new Change("log-normalized", KnownStudies::logNormalize);
  private static final Change FLIPPED =
      new Change("labels flipped in two of five patients", KnownStudies::flipLabels);

  private static final Change WITHHELD =
      new Change("columns shuffled, only the groups given", KnownStudies::withhold);

  private static final Change SHUFFLED = new Change("columns shuffled", KnownStudies::shuffle);
  private static final String PASILLA = "../inputs/pasilla_gene_counts";

  public static final List<KnownStudy> ALL =
      List.of(
          new KnownStudy(
              "fission",
              FISSION,
              "At most 40 genes, with `replicate` in the model.",
              genes(0, 40).and(has("/repair/terms", "replicate"))),
          new KnownStudy(
              "fission",
              FISSION + " --batch replicate",
              "The batch is in the model. At most 17 genes: limma finds those with the quieter"
                  + " times' variance, and none without.",
              genes(0, 17).and(has("/repair/terms", "replicate"))),
          new KnownStudy("colonCA", "--group class", "200 to 900 genes.", genes(200, 900)),
          new KnownStudy(
              "mtbls79",
              MTBLS79,
              "A list, from the 20 animals.",
              genes(1, Integer.MAX_VALUE).and(replicates(20))),
          new KnownStudy(
              "mtbls79",
              MTBLS79 + " --subject animal",
              "A list, from the 20 animals and the pool.",
              genes(1, Integer.MAX_VALUE).and(replicates(21))),
          new KnownStudy(
              "gbm_cells",
              LOGGED,
              CELLS,
              "Ten samples. About limma's 21 genes, and no more than the 60 of their sums.",
              genes(16, 60).and(replicates(10))),
          new KnownStudy(
              "gbm_cells",
              LOGGED.then(FLIPPED),
              CELLS,
              "0 genes.",
              genes(0, 0).and(replicates(10))),
          new KnownStudy(
              "tcga_mirna",
              "--group stage --batch plate --exclude stage=NA",
              "The plates are found, and called too faint to matter.",
              found("batch", "").and(says("too faint to matter"))),
          new KnownStudy(
              "mldat",
              "--group sex",
              "M_9 is mislabelled, and M_1 and M_4 are outliers.",
              found("mislabelled", "M_9").and(found("outlier", "M_1 M_4"))),
          new KnownStudy(
              "sacurine",
              "--covariate age,bmi --adjust gender --batch batch --exclude sampleType=pool"
                  + " --contrast age --min-change 0",
              "About 30 metabolites.",
              genes(25, 35)),
          new KnownStudy(
              "fission",
              "--group strain,minute --contrast (mut:30-mut:0)-(wt:30-wt:0)",
              "Next to nothing.",
              genes(0, 5)),
          new KnownStudy(
              "tmt_ecoli",
              "--group dose --contrast d7pt5,d15",
              "At least 1,850 true, and at most 12% false.",
              spiked(1850, 0.12)),
          new KnownStudy(
              "tmt_ecoli",
              "--group dose --contrast d15,d45",
              "At least 1,950 true, at most 20% false, and a warning that the changes are"
                  + " lopsided.",
              spiked(1950, 0.2).and(has("/warnings", "lopsided"))),
          new KnownStudy(
              "hye124",
              "--group group --contrast A,B --order injection",
              "Intensities. At least 880 true, and at most 10% false.",
              spiked(880, 0.1).and(has("/study/kind", "intensities"))),
          new KnownStudy(
              "ups1",
              "--group conc --contrast a25000,a50000",
              "At least 36 true, and at most 35 false.",
              spiked(36, 1).and(results -> listed(results, "false") <= 35)),
          new KnownStudy(
              "golden",
              "--group group --contrast C,S",
              "At least 780 true, and at most 33% false.",
              spiked(780, 0.33)),
          new KnownStudy(
              "tmt_lens",
              "--group stage --contrast E15,P9 --batch plex",
              "Real and broad: at least 1,000, about half of them up.",
              genes(1000, Integer.MAX_VALUE)
                  .and(
                      results ->
                          Math.abs(listed(results, "up") / listed(results, "true") - 0.5) < 0.15)),
          new KnownStudy(
              "plasma30",
              "--group type --contrast CHEAR,RedCross",
              "A sorted file: at least 80% of the plain list.",
              KnownStudies::mostOfPlain),
          new KnownStudy(
              "ubilength",
              "--group condition --contrast Ctrl,Ubi6",
              "100 proteins are seen in Ubi6 only.",
              results -> results.at("/contrast/only_in_target").asInt() == 100),
          new KnownStudy(
              "tmt_pools",
              WITHHELD,
              "--group group",
              "Three hidden batches, which are the plexes.",
              found("hidden_batch", "").and(KnownStudies::plexes)),
          new KnownStudy(
              "../data/prostate",
              WITHHELD,
              "--group group",
              "Hidden batches that are runs of neighbours, and no wrong label.",
              found("hidden_batch", "").and(found("mislabelled").negate()).and(KnownStudies::runs)),
          new KnownStudy(
              "yeast_48",
              "",
              "At least four of the six rejected replicates are outliers, and at most one other.",
              KnownStudies::rejected),
          new KnownStudy(
              "cheung", "--group gender", "NA12815 is a mixture.", found("mixture", "NA12815")),
          new KnownStudy(
              "sacurine",
              "--group gender --batch batch --order batch,injectionOrder --pools sampleType=pool",
              "The pools' left-out SD falls from 0.57 to 0.125 or less.",
              pools(26, "before", 0.565, 0.575).and(pools(26, "after", 0, 0.125))),
          new KnownStudy(
              "mtbls79",
              "--group Class --subject animal --batch Batch --order order --pools Class=QC",
              "The batches' means alone, which give 0.18.",
              pools(38, "after", 0.17, 0.19)
                  .and(replicates(20))
                  .and(results -> texts(results.at("/repair/terms")).equals(List.of("Batch")))),
          new KnownStudy(
              "mzquality",
              MZQUALITY,
              "The pools, blanks and calibrants are no samples.",
              replicates(419).and(pools(48, "after", 0, 1))),
          new KnownStudy(
              "mzquality",
              MZQUALITY + " --pools type=SQC " + NO_SAMPLES,
              "The 48 pools judge the repair of the 419 samples, and it helps them.",
              results ->
                  pools(48, "after", 0, results.at("/pools/sd_levelled").asDouble())
                      .and(replicates(419))
                      .test(results)),
          new KnownStudy(
              "kang_cells",
              "--group group_id --rotations 0",
              "A pointer to the samples and the cell types, and no list.",
              has(
                      "/warnings",
                      "--aggregate sample_id, and check each cell type with --split cluster_id")
                  .and(results -> results.at("/repair/use").asText().equals("none"))),
          new KnownStudy(
              "kang_cells",
              "--group group_id --subject donor --aggregate sample_id --split cluster_id",
              "Five cell types of four sums each, too few to test for dependence. No technical"
                  + " replicates.",
              parts ->
                  parts.size() == 5
                      && IntStream.range(0, 5)
                          .mapToObj(parts::get)
                          .allMatch(
                              part ->
                                  part.at("/study/samples").asInt() == 4
                                      && part.at("/verdict/call").asText().equals("too_few_samples")
                                      && part.get("pairs").isEmpty())),
          new KnownStudy(
              "gbm_cells",
              "--group condition --subject patient_id --aggregate sample_id",
              "Ten sums, and within a tenth of limma-trend's 60 genes.",
              replicates(10).and(genes(54, 66))),
          new KnownStudy(
              "cultivars",
              "--input cultivars/sheet_swapped.csv --group condition --contrast C_t6,C_t9",
              "C91 and I561, which were swapped on purpose, are named.",
              found("mislabelled", "C91 I561").and(found("drift").negate())),
          new KnownStudy(
              "../data/mammary",
              "--input ../data/mammary.swapped.csv --group celltype_swapped,status --contrast"
                  + " basal:pregnant,basal:virgin",
              "MCL1.DG and MCL1.LA have each other's cell type.",
              found("mislabelled", "MCL1.DG MCL1.LA")
                  .and(says("luminal in column 'celltype_swapped' but sits with basal"))
                  .and(found("drift").negate())),
          new KnownStudy(
              "../data/mammary",
              "--group celltype,status --contrast basal:virgin,luminal:virgin",
              "`redesign`, since the lane is the cell type.",
              has("/verdict/action", "redesign")),
          new KnownStudy(
              PASILLA,
              "--input ../data/pasilla.samples.csv --group condition",
              "`type` is in the model: at least about the 1,560 genes of limma and edgeR.",
              terms("type").and(genes(1400, Integer.MAX_VALUE))),
          new KnownStudy(
              PASILLA,
              "--input ../data/pasilla.wide.csv --group condition",
              "`type` is named, and none of 13 made-up columns joins.",
              says("'type'").and(terms("type").or(terms()))),
          new KnownStudy(
              "arab",
              "--group group --contrast mock,hrcc --batch time",
              "The batch is in the model: 2,000 genes or more.",
              terms("time").and(genes(2000, Integer.MAX_VALUE))),
          new KnownStudy(
              "crc5",
              "--group condition --contrast control,CRC --batch study",
              "The copies are named, and three known species are listed.",
              found("near_duplicate")
                  .and(has("/listed/ids", "nucleatum"))
                  .and(has("/listed/ids", "stomatis"))
                  .and(has("/listed/ids", "micra"))),
          new KnownStudy(
              "ckp25_2wk",
              "--group group --contrast Control,AD",
              "Inbred mice are no technical replicates. About 3,600 genes.",
              found("technical_replicates").negate().and(genes(3300, 3900))),
          new KnownStudy(
              "lineup",
              "--group tissue --subject mouse",
              "At most 20 wrong labels, with those of Mouse3598 and Mouse3655.",
              results ->
                  named(results, "mislabelled").size() <= 20
                      && named(results, "mislabelled")
                          .containsAll(List.of("Mouse3598_islet", "Mouse3655_islet"))),
          new KnownStudy(
              "ceu_yri",
              "--group population",
              "First, that `study` is the population. A subgroup, and no wrong label.",
              has("/verdict/reasons/0", "'study' is confounded")
                  .and(says("subgroup of 7"))
                  .and(found("mislabelled").negate())),
          new KnownStudy(
              "lumi_methy",
              "--group group",
              "`specimen` is the subject, and `batch` a batch.",
              terms("batch", "specimen").and(replicates(8))),
          new KnownStudy(
              "abiotic",
              "--group stress,hours --contrast Control:9,Cold:9",
              "A sorted file: at least 80% of the plain list.",
              KnownStudies::mostOfPlain),
          new KnownStudy(
              "beclear",
              SHUFFLED,
              "--ignore all",
              "Batch b136 is a hidden batch.",
              found("hidden_batch").and(KnownStudies::oneBatch)),
          new KnownStudy(
              "encode",
              "--group species --batch lane",
              "`redesign`.",
              has("/verdict/action", "redesign")),
          new KnownStudy(
              "bc_lcms",
              "--batch Batch --order SeqNr --subject SCode --pools type=QC",
              "The pools' error falls to 0.36 or less.",
              pools(51, "after", 0, 0.365)),
          new KnownStudy(
              "airway_sc_cells",
              "--group Genotype --aggregate orig.ident --split celltype",
              "Three types of seven pigs, with at most three genes each.",
              parts ->
                  parts.size() == 3
                      && IntStream.range(0, 3)
                          .mapToObj(parts::get)
                          .allMatch(replicates(7).and(genes(0, 3)))));

  private KnownStudies() {}

  /** Of the recommended list, which must exist. */
  private static Predicate<JsonNode> genes(int least, int most) {
    return results -> {
      JsonNode count = results.at("/repair/discoveries");
      return count.isNumber() && count.asInt() >= least && count.asInt() <= most;
    };
  }

  private static Predicate<JsonNode> spiked(int leastTrue, double mostFalse) {
    return results ->
        listed(results, "true") >= leastTrue
            && listed(results, "false") <= mostFalse * results.at("/repair/discoveries").asInt();
  }

  private static double listed(JsonNode results, String which) {
    return results.get(KnownStudy.LISTED).get(which).asDouble();
  }

  private static Predicate<JsonNode> pools(int count, String when, double least, double most) {
    return results -> {
      double sd = results.at("/pools/sd_" + when).asDouble();
      return results.at("/pools/count").asInt() == count && sd > least && sd < most;
    };
  }

  private static boolean mostOfPlain(JsonNode results) {
    return results.at("/repair/discoveries").asInt()
        >= 0.8 * results.at("/repair/discoveries_plain").asInt();
  }

  private static boolean oneBatch(JsonNode results) {
    return texts(results.at("/hidden_batches/0/samples")).stream()
        .allMatch(id -> results.get(KnownStudy.TRUE_SHEET).get(id).get(1).asText().equals("b136"));
  }

  private static Predicate<JsonNode> terms(String... terms) {
    return results -> texts(results.at("/repair/terms")).equals(List.of(terms));
  }

  private static Predicate<JsonNode> replicates(int count) {
    return results -> results.at("/repair/replicates").asInt() == count;
  }

  private static Predicate<JsonNode> has(String field, String text) {
    return results -> results.at(field).toString().contains(text);
  }

  private static Predicate<JsonNode> says(String text) {
    return has("/verdict/reasons", text);
  }

  private static Predicate<JsonNode> found(String kind) {
    return results -> results.at("/verdict/findings").findValuesAsText("kind").contains(kind);
  }

  /** Findings of a kind, which name just these samples, sorted and separated by spaces. */
  private static Predicate<JsonNode> found(String kind, String samples) {
    return found(kind).and(results -> String.join(" ", named(results, kind)).equals(samples));
  }

  private static List<String> named(JsonNode results, String kind) {
    return results.at("/verdict/findings").findParents("kind").stream()
        .filter(finding -> finding.get("kind").asText().equals(kind))
        .flatMap(finding -> texts(finding.get("samples")).stream())
        .sorted()
        .toList();
  }

  private static List<String> texts(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false).map(JsonNode::asText).toList();
  }

  /** Two splits, each of which sets one whole plex apart. */
  private static boolean plexes(JsonNode results) {
    JsonNode sheet = results.get(KnownStudy.TRUE_SHEET);
    List<List<String>> sides =
        results.get("hidden_batches").findValues("samples").stream()
            .map(
                side -> texts(side).stream().map(id -> sheet.at("/" + id + "/2").asText()).toList())
            .toList();
    return sides.size() == 2
        && sides.stream().allMatch(side -> side.size() == 10 && Set.copyOf(side).size() == 1)
        && !sides.get(0).equals(sides.get(1));
  }

  /** The ids are numbered in the original order. The first split has a run in each group. */
  private static boolean runs(JsonNode results) {
    List<Integer> places =
        texts(results.at("/hidden_batches/0/samples")).stream()
            .map(id -> Integer.valueOf(id.substring(1)))
            .toList();
    return places.size() >= 10
        && places.stream().filter(place -> !places.contains(place - 1)).count() <= 2;
  }

  private static boolean rejected(JsonNode results) {
    List<String> named = named(results, "outlier");
    long right = named.stream().filter(id -> id.matches("WT_rep(21|22|25|28|34|36)")).count();
    return right >= 4 && named.size() - right <= 1;
  }

  /** Keeps the sheet's first two columns, and shuffles the matrix's. */
  private static void withhold(Path files) throws IOException {
    Path sheet = files.resolve(KnownStudy.SHEET);
    Files.write(
        sheet,
        Files.readAllLines(sheet).stream()
            .map(line -> line.replaceFirst("^([^,]*,[^,]*),.*", "$1"))
            .toList());
    shuffle(files);
  }

  private static void shuffle(Path files) throws IOException {
    List<String> lines = lines(files);
    int[] order = IntStream.range(1, lines.get(0).split("\t", -1).length).toArray();
    ArraySampler.shuffle(RandomSource.XO_SHI_RO_256_PP.create(1L), order);
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      List<String> cells = List.of(line.split("\t", -1));
      text.append(cells.get(0) + "\t" + String.join("\t", Indices.pick(cells, order)) + "\n");
    }
    write(files, text.toString());
  }

  private static List<String> lines(Path files) throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(files.resolve(KnownStudy.MATRIX)))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }

  private static void write(Path files, String matrix) throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(files.resolve(KnownStudy.MATRIX)))) {
      out.write(matrix.getBytes(UTF_8));
    }
  }

  /** As single-cell tools do: log2 of one more than each count, at the mean depth. */
  private static void logNormalize(Path files) throws IOException {
    List<String> lines = lines(files);
    List<String[]> rows = lines.stream().skip(1).map(line -> line.split("\t", -1)).toList();
    double[] depths =
        IntStream.range(1, rows.get(0).length)
            .mapToDouble(j -> rows.stream().mapToDouble(row -> Double.parseDouble(row[j])).sum())
            .toArray();
    double mean = Moments.of(depths).mean();
    StringBuilder text = new StringBuilder(lines.get(0));
    for (String[] row : rows) {
      text.append('\n').append(row[0]);
      for (int j = 1; j < row.length; j++) {
        double scaled = Double.parseDouble(row[j]) * mean / depths[j - 1];
        text.append('\t').append(Math.log1p(scaled) / Math.log(2));
      }
    }
    write(files, text + "\n");
  }

  /** In every second patient, so that the treatment's effect mostly cancels. */
  private static void flipLabels(Path files) throws IOException {
    Path sheet = files.resolve(KnownStudy.SHEET);
    List<String[]> rows =
        Files.readAllLines(sheet).stream().map(line -> line.split(",", -1)).toList();
    List<String> patients = rows.stream().skip(1).map(row -> row[1]).distinct().sorted().toList();
    List<String> conditions = rows.stream().skip(1).map(row -> row[2]).distinct().toList();
    rows.stream()
        .filter(row -> patients.indexOf(row[1]) % 2 == 1)
        .forEach(row -> row[2] = conditions.get(1 - conditions.indexOf(row[2])));
    Files.write(sheet, rows.stream().map(row -> String.join(",", row)).toList());
  }
}
