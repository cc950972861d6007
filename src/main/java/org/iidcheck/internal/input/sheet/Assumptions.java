package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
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
public record Assumptions(
    Annotations annotations, List<Term> others, @Nullable DateOrder dateOrder, Notes notes) {
  /** Among fewer samples, an order with ties may start again in some column by chance. */
  private static final int FEWEST_FOR_RESTART = 16;

  /** The named columns, and those that a user who knew the options would have named. */
  public static DesignColumns of(
      Annotations annotations, DesignColumns named, @Nullable DateOrder dateOrder, Notes notes) {
    List<Term> others = OtherColumns.of(named.unnamed(annotations), dateOrder);
    Assumptions made = new Assumptions(annotations, others, dateOrder, notes);
    return made.withHandling(made.withRestart(made.withOrder(named)));
  }

  private DesignColumns withOrder(DesignColumns columns) {
    if (!columns.order().isEmpty() || columns.unordered()) {
      return columns;
    }
    List<SheetColumn> unnamed = columns.unnamed(annotations).toList();
    return Stream.concat(
            called(ColumnName.ORDER, unnamed),
            called(ColumnName.DATE, unnamed).filter(column -> !inBatches(column)))
        .filter(column -> column.levels().size() > 1 && canOrder(column))
        .findFirst()
        .map(column -> columns.assuming(column.name(), Assumed.As.ORDER))
        .orElse(columns);
  }

  private static Stream<SheetColumn> called(ColumnName kind, List<SheetColumn> columns) {
    return columns.stream().filter(column -> ColumnName.of(column.name()) == kind);
  }

  private static boolean inBatches(SheetColumn column) {
    int n = column.values().size();
    return column.levels().size() <= Math.max(Math.min(3, n / 2), n / OrderColumns.SMALLEST_BATCH);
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
  private DesignColumns withRestart(DesignColumns columns) {
    OrderColumns order = OrderColumns.of(annotations, columns.order());
    // Days start again in each subject, but a long count of injections only in batches.
    boolean counter =
        annotations.size() >= FEWEST_FOR_RESTART
            && ColumnName.of(String.valueOf(order.name())) == ColumnName.ORDER;
    List<String> labels =
        Lists.join(columns.adjust(), Terms.names(Terms.only(Factor.class, others)));
    List<SheetColumn> batches = new ArrayList<>(annotations.existing(columns.batches()));
    for (SheetColumn column : annotations.existing(labels)) {
      if (ColumnName.of(column.name()).technical()
          || (counter && !restatesGroups(column, columns))) {
        batches.add(column);
      }
    }
    String batch =
        batches.stream().filter(order::restartsIn).map(SheetColumn::name).findFirst().orElse(null);
    if (batch == null) {
      return columns;
    }
    notes.decide(
        "The run order '{}' starts again in each '{}', so those were taken to be run in turn.",
        String.valueOf(order.name()),
        batch);
    DesignColumns within = columns.orderedWithin(batch);
    return Terms.names(others).contains(batch) ? within.assuming(batch, Assumed.As.BATCH) : within;
  }

  private boolean restatesGroups(SheetColumn column, DesignColumns columns) {
    List<SheetColumn> groups =
        columns.groups().stream().map(name -> annotations.find(name, "--group")).toList();
    int[][] members = Units.by(Indices.upTo(annotations.size()), i -> SheetColumn.cells(groups, i));
    return column.labels().constantWithin(members);
  }

  /** In a wide sheet most such columns have no effect, and would only use the samples up. */
  private DesignColumns withHandling(DesignColumns named) {
    boolean wide = Design.wide(others.size());
    DesignColumns columns = named;
    for (ColumnName kind :
        wide
            ? List.of(ColumnName.BATCH)
            : List.of(ColumnName.BATCH, ColumnName.HANDLING, ColumnName.DATE)) {
      for (String name : free(kind, Factor.class, columns)) {
        SheetColumn column = annotations.find(name, "");
        if (!column.values().contains("") && (kind == ColumnName.BATCH || inBatches(column))) {
          columns = columns.assuming(column.name(), Assumed.As.BATCH);
        }
      }
    }
    if (!wide) {
      for (String name : free(ColumnName.QUALITY, Covariate.class, columns)) {
        columns = columns.assuming(annotations.find(name, "").name(), Assumed.As.COVARIATE);
      }
    }
    return columns;
  }

  /** The columns with such a name and form that have no role yet. */
  private List<String> free(ColumnName kind, Class<? extends Term> form, DesignColumns columns) {
    return Terms.names(Terms.only(form, others)).stream()
        .filter(name -> ColumnName.of(name) == kind && !columns.all().contains(name))
        .toList();
  }
}
