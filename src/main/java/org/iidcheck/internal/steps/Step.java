package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.RunFiles;
import org.jspecify.annotations.Nullable;

/**
 * A pure function from other steps' records, and some options, to one record. Its declaration is
 * all that {@code run}, its own command, {@code report} and the workflow's option table need to
 * know.
 */
public abstract class Step<T extends Record> {
  /**
   * What help says: a sentence, what else a user should know, and the options of a typical call.
   */
  public record About(String summary, String detail, String example) {}

  private final FileKind<T> output;
  private final List<FileKind<?>> inputs;
  private final List<Option<?>> options;
  private final @Nullable String partName;
  private final About about;

  /** {@code partName} is its record's name in results.h5, or null if report does not gather it. */
  Step(
      FileKind<T> output,
      List<FileKind<?>> inputs,
      List<Option<?>> options,
      @Nullable String partName,
      About about) {
    this.output = output;
    this.inputs = inputs;
    this.options = options;
    this.partName = partName;
    this.about = about;
  }

  /** The command that runs it. */
  public final String name() {
    return output.step();
  }

  public final FileKind<T> output() {
    return output;
  }

  public final List<FileKind<?>> inputs() {
    return inputs;
  }

  public final List<Option<?>> options() {
    return options;
  }

  public final @Nullable String partName() {
    return partName;
  }

  public final About about() {
    return about;
  }

  /** The work. It may read only the declared inputs and options. */
  abstract T compute(StepContext context);

  /** Runs the step by itself. */
  public final T run(StepContext context) {
    return compute(context.limitedTo(this));
  }

  /**
   * Runs the step within a whole analysis, where it sees every option and earlier record. A step
   * overrides this only to save time or memory, and must give the same evidence.
   */
  public T runWithinAnalysis(StepContext context) {
    return context.workers().timed(name(), () -> run(context));
  }

  /** Whether an analysis with these options has any use for the step. */
  public boolean needed(GivenOptions all) {
    return true;
  }

  /** Whether it belongs to a null model's simulation, which report can do itself. */
  public boolean simulates() {
    return false;
  }

  /** What joins the evidence; null for nothing. */
  public @Nullable Object part(T record, GivenOptions all) {
    return record;
  }

  /** Picks its record from the files that report was given. */
  public T gather(RunFiles files, StepContext context) {
    return files.one(output);
  }
}
