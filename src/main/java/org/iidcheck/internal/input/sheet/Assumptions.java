package org.iidcheck.internal.input.sheet;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Assumed;
import org.iidcheck.internal.study.ColumnName;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.jspecify.annotations.Nullable;

/**
 * Gives a role to the unnamed columns whose name and form say what they are. The rest must earn
 * theirs from the values, as causes.
 */
public final class Assumptions {
  /** Among fewer samples, an order with ties may start again in some column by chance. */
  private static final int FEWEST_FOR_RESTART = 16;

  private final Annotations annotations;
  private final @Nullable DateOrder dateOrder;
  private final Notes notes;
  private final List<Term> others;
  private DesignColumns columns;

  private Assumptions(
      Annotations annotations, DesignColumns named, @Nullable DateOrder dateOrder, Notes notes) {
    this.annotations = annotations;
    this.dateOrder = dateOrder;
    this.notes = notes;
    this.others = OtherColumns.of(named.unnamed(annotations), dateOrder);
    this.columns = named;
  }

  /** The named columns, and those that a user who knew the options would have named. */
  public static DesignColumns of(
      Annotations annotations, DesignColumns named, @Nullable DateOrder dateOrder, Notes notes) {
    Assumptions made = new Assumptions(annotations, named, dateOrder, notes);
    made.order();
    made.restart();
    made.handling();
    return made.columns;
  }

  private Stream<SheetColumn> named(ColumnName kind, Class<? extends Term> form) {
    return Terms.names(Terms.only(form, others)).stream()
        .filter(name -> ColumnName.of(name) == kind && !columns.all().contains(name))
        .map(this::find);
  }

  private SheetColumn find(String name) {
    return annotations.find(name, "");
  }

  private void order() {
    if (columns.order().isEmpty() && !columns.unordered()) {
      Stream.of(ColumnName.ORDER, ColumnName.DATE)
          .flatMap(
              kind ->
                  columns
                      .unnamed(annotations)
                      .filter(column -> ColumnName.of(column.name()) == kind))
          .filter(
              column ->
                  column.levels().size() > 1
                      && (ColumnName.of(column.name()) == ColumnName.ORDER || !inBatches(column)))
          .filter(this::canOrder)
          .findFirst()
          .ifPresent(column -> columns = columns.assuming(column.name(), Assumed.As.ORDER));
    }
  }

  private static boolean inBatches(SheetColumn column) {
    return column.levels().size()
        <= Math.max(
            Math.min(3, column.values().size() / 2),
            column.values().size() / OrderColumns.SMALLEST_BATCH);
  }

  private boolean canOrder(SheetColumn column) {
    try {
      new RunOrder(column).keys(dateOrder, new Notes());
      return true;
    } catch (UserError unusable) {
      notes.warn(
          "Column '{}' is named like the run order, but is not used as that. {}",
          column.name(),
          String.valueOf(unusable.getMessage()));
      return false;
    }
  }

  /** An order that starts again in each batch runs through the batches in turn. */
  private void restart() {
    OrderColumns order = OrderColumns.of(annotations, columns.order());
    // Days start again in each subject, but a long count of injections only in batches.
    boolean counter =
        annotations.size() >= FEWEST_FOR_RESTART
            && ColumnName.of(String.valueOf(order.name())) == ColumnName.ORDER;
    List<String> labels =
        Lists.join(columns.adjust(), Terms.names(Terms.only(Factor.class, others)));
    Stream.concat(
            annotations.existing(columns.batches()).stream(),
            annotations.existing(labels).stream()
                .filter(
                    column ->
                        ColumnName.of(column.name()).technical()
                            || (counter && !restatesGroups(column))))
        .filter(order::restartsIn)
        .findFirst()
        .ifPresent(
            batch -> {
              notes.decide(
                  "The run order '{}' starts again in each '{}', so those were taken to be run in"
                      + " turn.",
                  String.valueOf(order.name()),
                  batch.name());
              if (Terms.names(others).contains(batch.name())) {
                columns = columns.assuming(batch.name(), Assumed.As.BATCH);
              }
              columns = columns.orderedWithin(batch.name());
            });
  }

  private boolean restatesGroups(SheetColumn column) {
    List<SheetColumn> groups =
        columns.groups().stream().map(name -> annotations.find(name, "--group")).toList();
    return Factor.of("", column.values())
        .constantWithin(
            Units.by(
                Indices.upTo(annotations.size()),
                i -> groups.stream().map(group -> group.values().get(i)).toList()));
  }

  /** In a wide sheet most such columns have no effect, and would only use the samples up. */
  private void handling() {
    for (ColumnName kind :
        Design.wide(others.size())
            ? List.of(ColumnName.BATCH)
            : List.of(ColumnName.BATCH, ColumnName.HANDLING, ColumnName.DATE)) {
      named(kind, Factor.class)
          .filter(
              column ->
                  !column.values().contains("") && (kind == ColumnName.BATCH || inBatches(column)))
          .toList()
          .forEach(column -> columns = columns.assuming(column.name(), Assumed.As.BATCH));
    }
    if (!Design.wide(others.size())) {
      named(ColumnName.QUALITY, Covariate.class)
          .toList()
          .forEach(column -> columns = columns.assuming(column.name(), Assumed.As.COVARIATE));
    }
  }
}
