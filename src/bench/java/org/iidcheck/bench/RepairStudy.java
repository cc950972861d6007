package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.repair.ListMaker;
import org.iidcheck.internal.study.ContrastChoice;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Recommendation;
import org.iidcheck.internal.verdict.Repair;

/**
 * Measures the false discovery rate and the power of the gene lists, beside limma, sva and the
 * NumPy prototype.
 */
public final class RepairStudy {
  private static final double RATE = 0.1;

  static final String HEADER = "data\tsamples\tstudy\tmethod\tstudies\tfdr\tfdr_se\tpower";

  /** One method's list for one study. */
  public record Score(int falseFound, int trueFound, int differing) {
    static Score of(double[] q, double[] differs) {
      double[] found = Indices.pick(differs, Indices.where(q.length, gene -> q[gene] <= RATE));
      int right = (int) Arrays.stream(found).sum();
      return new Score(found.length - right, right, (int) Arrays.stream(differs).sum());
    }

    public double falseShare() {
      return (double) falseFound / Math.max(1, falseFound + trueFound);
    }

    public double power() {
      return (double) trueFound / differing;
    }
  }

  private RepairStudy() {}

  /** The same index always gives the same study. */
  public static Recipe.Planted draw(RealStudy real, int samples, Recipe recipe, int index) {
    return recipe.draw(
        real,
        samples,
        RandomSource.XO_SHI_RO_256_PP.create(
            RandomStreams.mix((real.name() + samples + recipe).hashCode()) + index));
  }

  /**
   * Our lists, by name. Where none is recommended, "recommended" and "firm" are empty, and those
   * "if any" are absent. "repaired, found" exists only if a term was added, and "told" if a batch
   * or the order was recorded.
   */
  public static Map<String, Score> ours(
      Recipe.Planted planted, int seed, Map<Option<?>, String> options) {
    Design design = planted.study().design();
    List<Term> recorded =
        Lists.join(
            design.batches(),
            design.orderColumn() == null
                ? List.of()
                : List.of(new Covariate("order", design.places())));
    Score told = recorded.isEmpty() ? null : told(planted.study(), recorded, planted.differs());
    Map<String, Score> scores =
        ours(
            Scenario.evidence(
                planted.study(), seed, Scenario.DEFAULT_PERMUTATIONS, 0, 0, true, options),
            planted.differs());
    if (told != null) {
      scores.put("told", told);
    }
    return scores;
  }

  /** The plain list, with the planted terms in its model; empty if that is confounded. */
  static Score told(Study study, List<Term> planted, double[] differs) {
    Design design = study.design().with(planted, null);
    StudyModel model = StudyModel.of(design, ContrastChoice.of(design, null).orElseThrow());
    GeneLists.Bar bar = new GeneLists.Bar(RATE, OptionalDouble.empty());
    return Score.of(
        model.testable()
            ? ListMaker.of(
                    study.with(design), model, GeneBudget.of(study, Workers.SERIAL), Workers.SERIAL)
                .lists(model, new int[0], bar)
                .q()
            : new double[0],
        differs);
  }

  static Map<String, Score> ours(Evidence evidence, double[] differs) {
    Repair repair = evidence.get(Repair.class);
    GeneLists lists = repair.lists();
    Map<String, Score> scores = new HashMap<>();
    Score empty = Score.of(new double[0], differs);
    scores.put("repaired", lists == null ? empty : Score.of(lists.q(), differs));
    if (lists != null && lists.robust() != null) {
      scores.put("robust", Score.of(lists.robust().q(), differs));
    }
    if (repair.remedy().added() != null) {
      scores.put("repaired, found", scores.get("repaired"));
    }
    Recommendation list = evidence.decision().list();
    Score used = scores.get(Records.word(list.use()));
    scores.put("recommended", used == null ? empty : used);
    scores.put("firm", empty);
    if (used != null) {
      double[] firm = new double[differs.length];
      Arrays.setAll(firm, gene -> list.marks(lists, gene) && lists.robustPasses(gene) ? 0 : 1);
      scores.put("firm", Score.of(firm, differs));
      scores.put("firm, if any", scores.get("firm"));
      scores.put("recommended, if any", used);
    }
    return scores;
  }

  /**
   * Arguments: the studies in a cell; how many of them the prototype gets, and how many sva gets;
   * then real studies as {@link RealStudy#read} takes them. Prints a TSV.
   */
  public static void main(String[] args) throws IOException {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    int[] counts = Arrays.stream(args).limit(3).mapToInt(Integer::parseInt).toArray();
    out.println(HEADER);
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
      for (RealStudy real : Arrays.stream(args).skip(3).map(RealStudy::read).toList()) {
        for (int samples : new int[] {6, 12, 40}) {
          List<Recipe> recipes =
              Stream.of(Recipe.values())
                  .filter(recipe -> recipe.levels() == 0 && recipe.suits(real, samples))
                  .toList();
          Peers<Recipe> peers =
              new Peers<>(recipes, (recipe, index) -> draw(real, samples, recipe, index), workers);
          List<Peers.Lists<Recipe>> others =
              List.of(peers.prototype(counts[1]), peers.inR(counts[0], counts[2]));
          for (Recipe recipe : recipes) {
            String cell = real.name() + "\t" + samples + "\t" + recipe.label();
            print(
                out,
                cell,
                counts[0],
                index -> {
                  Map<String, Score> scores =
                      ours(draw(real, samples, recipe, index), index, Map.of());
                  others.forEach(lists -> scores.putAll(lists.of(recipe, index)));
                  return scores;
                },
                workers);
          }
        }
      }
    }
  }

  private static String row(String label, List<Score> scores) {
    Moments wrong = Moments.of(scores.stream().mapToDouble(Score::falseShare).toArray());
    return String.join(
        "\t",
        label,
        "" + scores.size(),
        Words.fixed(wrong.mean(), 3),
        Words.fixed(wrong.deviation() / Math.sqrt(scores.size() - 1.0), 3),
        Words.fixed(Moments.of(scores.stream().mapToDouble(Score::power).toArray()).mean(), 3));
  }

  /** A row for each method, over so many studies of one cell. */
  static void print(
      PrintStream out,
      String cell,
      int count,
      IntFunction<Map<String, Score>> analyse,
      Workers workers) {
    List<Map<String, Score>> studies = new ArrayList<>(Collections.nCopies(count, null));
    workers.forEach(count, index -> studies.set(index, analyse.apply(index)));
    Map<String, List<Score>> byMethod = new TreeMap<>();
    studies.forEach(
        study ->
            study.forEach(
                (method, score) ->
                    byMethod.computeIfAbsent(method, unused -> new ArrayList<>()).add(score)));
    byMethod.forEach((method, scores) -> out.println(row(cell + "\t" + method, scores)));
  }
}
