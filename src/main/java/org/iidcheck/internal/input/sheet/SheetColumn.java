package org.iidcheck.internal.input.sheet;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.DecimalMark;
import org.iidcheck.internal.input.text.Extremes;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** A column of a sheet, with each sample's cell; a missing value is empty. */
public record SheetColumn(Attached source, int index, String name, List<String> values) {
  static final int MANY_VALUES = 10;
  private static final Pattern SLIPS = Pattern.compile("[\\s\\p{Z}]|(?<=.)[.,;]$");
  private static final Pattern GENOTYPE = Pattern.compile("(?i)(([a-z])/?\\2)+");

  static SheetColumn of(Attached source, int index) {
    String name = source.sheet().columns().get(index);
    String fault = source.sheet().faults().get(name);
    if (fault != null) {
      throw new UserError(fault);
    }
    List<String> values = Lists.each(source.ids().size(), sample -> source.value(sample, index));
    return new SheetColumn(source, index, name, values);
  }

  /** Nobody asked for these columns, so one with a fault must not stop the run. */
  static Stream<SheetColumn> readable(Attached source) {
    return IntStream.range(0, source.sheet().columns().size())
        .boxed()
        .flatMap(
            index -> {
              try {
                return Stream.of(of(source, index));
              } catch (UserError unusable) {
                return Stream.empty();
              }
            });
  }

  /** A record's own would read every cell of the sheet. */
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  UserError error(int sample, String problem, Object... parts) {
    return source.sheet().error(source.rows().apply(sample)[0], index, problem, parts);
  }

  /** Refuses the first sample that is {@code wrong}, whose cell is the problem's one part. */
  void refuse(IntPredicate wrong, String problem) {
    for (int sample = 0; sample < values.size(); sample++) {
      if (wrong.test(sample)) {
        throw error(sample, problem, values.get(sample));
      }
    }
  }

  /** One sample's value in each of some columns. */
  public static List<String> cells(List<SheetColumn> columns, int sample) {
    return columns.stream().map(column -> column.values.get(sample)).toList();
  }

  public Factor labels() {
    return Factor.of(name, values);
  }

  int count(String value) {
    return Collections.frequency(values, value);
  }

  /** The distinct values, in the order in which they appear. */
  public List<String> levels() {
    return values.stream().filter(value -> !value.isEmpty()).distinct().toList();
  }

  /** The error for a value that {@code user} names, and no sample has. */
  public UserError lacks(String value, String user) {
    String fault =
        "{}: no sample has '{}' in column '{}', which {} asks for.{} Its values are '{}'.";
    String hint = Words.suggestion(value, levels());
    return UserError.of(fault, source.sheet().name(), value, name, user, hint, levels());
  }

  /** Whether R would read the column as numbers, under one decimal mark or the other. */
  public boolean numeric() {
    return failures(parsed()) == count("");
  }

  /** The levels of a column of numbers, from the least to the greatest. */
  public List<String> ascending() {
    double[] numbers = parsed();
    return levels().stream()
        .sorted(Comparator.comparingDouble(level -> numbers[values.indexOf(level)]))
        .toList();
  }

  /**
   * The cells under each decimal mark, the better reading first. A cell that is no number is NaN.
   */
  private List<double[]> readings() {
    return Arrays.stream(DecimalMark.values())
        .map(mark -> values.stream().mapToDouble(new NumberParser(mark)::parse).toArray())
        .sorted(Comparator.comparingLong(SheetColumn::failures))
        .toList();
  }

  double[] parsed() {
    return readings().get(0);
  }

  boolean allNumbers() {
    return failures(parsed()) == 0;
  }

  static long failures(double[] numbers) {
    return Arrays.stream(numbers).filter(number -> !Double.isFinite(number)).count();
  }

  /** A slip in one cell must not turn a measurement into categories. */
  public boolean mostlyNumbers() {
    return 2 * failures(parsed()) < values.size();
  }

  /** Whether it looks like a measurement: numbers, many of which only one sample has. */
  public boolean looksMeasured() {
    double[] counts = counts();
    long alone = Arrays.stream(counts).filter(count -> count == 1).count();
    return counts.length > 4 && 3 * alone >= values.size() && allNumbers();
  }

  /**
   * Whether it holds many numbers that recur as unevenly as chance has it, as ages in years do. A
   * design gives most doses or times the same replicates, and labels are numbered from 0 or 1.
   */
  boolean recursByChance() {
    double[] counts = counts();
    double[] numbers = Arrays.stream(parsed()).distinct().sorted().toArray();
    if (counts.length < MANY_VALUES || failures(numbers) > 0) {
      return false;
    }
    boolean numbering =
        IntStream.range(0, numbers.length)
            .allMatch(i -> numbers[i] - i == (numbers[0] == 0 ? 0 : 1));
    double usual = counts[counts.length / 2];
    boolean mostlyEqual =
        usual > 1
            && 2 * Arrays.stream(counts).filter(count -> count == usual).count() >= counts.length;
    // Chance gives counts a variance near their mean. Losing a tenth of a design's samples gives a
    // tenth of that.
    Moments spread = Moments.of(counts);
    return !numbering && !mostlyEqual && 3 * Math.pow(spread.deviation(), 2) > spread.mean();
  }

  /** How many samples have each value, ascending. */
  private double[] counts() {
    int[][] same = Units.by(Indices.upTo(values.size()), values::get);
    return Arrays.stream(same).mapToDouble(samples -> samples.length).sorted().toArray();
  }

  /** The samples whose number, such as -999, stands for no value. */
  int[] coded() {
    double[] numbers = parsed();
    Extremes extremes = new Extremes();
    extremes.add(numbers, numbers.length);
    List<Double> codes = extremes.codes();
    return Indices.where(numbers.length, sample -> codes.contains(numbers[sample]));
  }

  /** Refuses a code, and commas unless it comes to the {@code same} whether they mark thousands. */
  void refuseUnclear(BiPredicate<double[], double[]> same) {
    List<double[]> readings = readings();
    if (failures(readings.get(1)) == 0 && !same.test(readings.get(0), readings.get(1))) {
      refuse(
          sample -> values.get(sample).contains(","),
          "'{}' can be read as a fraction or as thousands. Write the numbers without commas.");
    }
    int[] coded = coded();
    if (coded.length > 0) {
      throw error(
          coded[0],
          "'{}' lies far from all other values, and seems to mean that there is none. Fill it in,"
              + " or leave the sample out with {}.",
          values.get(coded[0]),
          Words.option("exclude", List.of(Annotations.condition(name, values.get(coded[0])))));
    }
  }

  /** The cells as a covariate. */
  Covariate numbers() {
    double[] numbers = parsed();
    refuse(
        sample -> !(Math.abs(numbers[sample]) <= Limits.LARGEST_VALUE),
        "'{}' is not a number, which --covariate needs. Correct it or, if the column holds"
            + " categories, give it as --adjust.");
    refuseUnclear(Arrays::equals);
    return new Covariate(name, numbers);
  }

  /** What labels have in common that differ only as slips of typing do. Aa is no slip for AA. */
  static String gist(String label) {
    String plain = Normalizer.normalize(SpreadsheetDamage.ungarbled(label), Normalizer.Form.NFKC);
    plain = SLIPS.matcher(plain).replaceAll("");
    return GENOTYPE.matcher(plain).matches() ? plain : plain.toLowerCase(Locale.ROOT);
  }

  /** For each label that has a twin, the spelling that most samples have. */
  private Map<String, String> twins() {
    Map<String, List<String>> byGist =
        levels().stream()
            .collect(Collectors.groupingBy(SheetColumn::gist, TreeMap::new, Collectors.toList()));
    Comparator<String> byUse = Comparator.comparingInt(this::count).thenComparing(label -> label);
    Map<String, String> twins = new LinkedHashMap<>();
    for (List<String> same : byGist.values()) {
      String usual = Collections.max(same, byUse);
      same.forEach(label -> twins.put(label, usual));
      twins.remove(usual);
    }
    return twins;
  }

  /** With one spelling for each level. */
  public SheetColumn respelled(Notes notes) {
    Map<String, String> twins = twins();
    twins.forEach(
        (label, usual) ->
            notes.decide("In column '{}', '{}' was read as '{}'.", name, label, usual));
    return with(values.stream().map(label -> twins.getOrDefault(label, label)).toList());
  }

  SheetColumn with(List<String> others) {
    return new SheetColumn(source, index, name, others);
  }

  /** The level that a label means; the label itself if there is none. */
  public String spelling(String label) {
    return levels().stream()
        .filter(level -> gist(level).equals(gist(label)))
        .findFirst()
        .orElse(label);
  }

  /** For columns that name things, such as samples, where a twin may be another thing. */
  public void warnOfNearLevels(Notes notes) {
    String warning = "Column '{}' has both '{}' and '{}', which count as different levels.";
    twins().forEach((label, usual) -> notes.warn(warning, name, usual, label));
  }
}
