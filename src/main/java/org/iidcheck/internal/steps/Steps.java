package org.iidcheck.internal.steps;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.store.FileKind;

/** The steps of an analysis. */
public final class Steps {
  /** A new step joins by a line here, after the steps whose records it reads. */
  public static final List<Step<?>> ALL =
      List.of(
          new ImportStep(),
          new GenesStep(),
          new PairsStep(),
          new SamplesStep(),
          new HiddenStep(),
          new StandardizeStep(),
          new SvdStep(),
          new PermtestStep(),
          new RepairStep(),
          new CalibrateStep(),
          new EigenratioStep(),
          new RotationStep(),
          new FdrStep());

  /** The options of report, which turns the steps' records into results. */
  public static final List<Option<?>> REPORT_OPTIONS =
      List.of(
          OptionCatalog.SIMULATIONS,
          OptionCatalog.ROTATIONS,
          OptionCatalog.BLOCK_NULL,
          OptionCatalog.DRAW,
          OptionCatalog.LEVEL,
          OptionCatalog.FOLDS,
          OptionCatalog.NAME,
          OptionCatalog.FAIL_ON_DEPENDENCE,
          OptionCatalog.FAIL_ON,
          OptionCatalog.OUTDIR);

  private Steps() {}

  /** Those whose records report gathers. */
  public static List<Step<?>> gathered() {
    return ALL.stream().filter(step -> step.partName() != null).toList();
  }

  /** The commands that read an option. */
  public static List<String> using(Option<?> option) {
    return Stream.of(
            Stream.of(StudyInput.SUMS.step()).filter(unused -> StudyInput.OPTIONS.contains(option)),
            Stream.of(ContrastPlan.COMMAND).filter(unused -> ContrastPlan.OPTIONS.contains(option)),
            ALL.stream().filter(step -> step.options().contains(option)).map(Step::name),
            Stream.of("report").filter(unused -> REPORT_OPTIONS.contains(option)))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  /** The options of a whole analysis. */
  public static List<Option<?>> analysisOptions() {
    return OptionCatalog.all().stream()
        .filter(option -> option.section() != Option.Section.COMMAND && !using(option).isEmpty())
        .toList();
  }

  /** The workflow spells options with underscores. */
  public static String asParameters(String text) {
    String spelled = text;
    for (Option<?> option : analysisOptions()) {
      spelled = spelled.replace(option.flag(), "--" + option.parameter());
    }
    return spelled;
  }

  /** Whether a step's record differs between the contrasts of one design. */
  public static boolean followsContrast(Step<?> step) {
    return step.options().contains(OptionCatalog.CONTRAST)
        || ALL.stream()
            .anyMatch(other -> step.inputs().contains(other.output()) && followsContrast(other));
  }

  /** Whether any step after this one reads a kind of record. */
  static boolean readLater(FileKind<?> kind, Step<?> step) {
    return ALL.stream()
        .skip(ALL.indexOf(step) + 1L)
        .anyMatch(later -> later.inputs().contains(kind));
  }
}
