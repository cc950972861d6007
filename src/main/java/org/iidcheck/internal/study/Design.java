package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the samples. Everywhere, a sample is its index among the matrix's columns.
 *
 * @param runOrder the samples from first run to last
 * @param orderColumn where the run order came from; null if it is the matrix's column order
 * @param orderValues each sample's value in that column, as a number; all equal for --order none
 * @param adjusted the columns of --adjust and --covariate
 * @param others the sheet's remaining columns that could matter
 * @param groupColumns the columns that were crossed to make the groups, if there were several
 * @param assumed the columns whose part follows from their names or their form; null for none
 */
public record Design(
    @Stored("sample_ids") List<String> sampleIds,
    @Stored("groups") @Nullable Factor groups,
    @Stored("run_order") int[] runOrder,
    @Stored("order_column") @Nullable String orderColumn,
    @Stored("batches") List<Factor> batches,
    @Stored("order_values") double @Nullable [] orderValues,
    @Stored("adjusted") @Nullable Terms adjusted,
    @Stored("subject") @Nullable Factor subject,
    @Stored("others") @Nullable Terms others,
    @Stored("group_columns") @Nullable List<String> groupColumns,
    @Stored("assumed") @Nullable List<Assumed> assumed) {
  /** Among more unnamed columns than this, chance often makes one follow the groups. */
  private static final int FEW_COLUMNS = 5;

  /** The least size of a group that is analysed on its own. */
  public static final int SMALLEST_GROUP_SCOPE = 6;

  /** This design with more terms in its model, and with this subject. */
  public Design with(List<? extends Term> more, @Nullable Factor newSubject) {
    return new Design(
        sampleIds,
        groups,
        runOrder,
        orderColumn,
        batches,
        orderValues,
        Terms.of(Lists.join(adjustments(), more)),
        newSubject,
        others,
        groupColumns,
        assumed);
  }

  /**
   * Without a subject that is only an adjusted column of pairs. Nobody said that those may be
   * copies.
   */
  public Design asDeclared() {
    return subject != null && Terms.names(adjustments()).contains(subject.name())
        ? with(List.of(), null)
        : this;
  }

  public Design withoutOthers() {
    return Records.with(Design.class, this, "others", null);
  }

  public List<Assumed> assumptions() {
    return Objects.requireNonNullElse(assumed, List.of());
  }

  public boolean assumes(String column, Assumed.As role) {
    return assumptions().contains(new Assumed(column, role));
  }

  /** Whether so many unnamed columns are more than a user would pick for the analysis. */
  public static boolean wide(int columns) {
    return columns > FEW_COLUMNS;
  }

  /** Whether the user said that nothing is known of the run order. */
  public boolean unordered() {
    return orderColumn == null && orderValues != null;
  }

  public List<String> groupColumnNames() {
    return Objects.requireNonNullElse(groupColumns, List.of(groupTerm().name()));
  }

  /** The recorded batches, and the sheet's other columns. */
  List<Term> columns() {
    return Lists.join(batches, Terms.all(others));
  }

  /** A recorded batch, or one of the sheet's other columns of labels. */
  public Factor column(String name) {
    List<Factor> factors = Terms.only(Factor.class, columns());
    return factors.get(Terms.names(factors).indexOf(name));
  }

  /** An adjusted column of labels, or one of the {@link #groupFactors}; the groups for null. */
  public Factor labels(@Nullable String column) {
    if (column == null) {
      return groupTerm();
    }
    List<Factor> factors = Lists.join(Terms.only(Factor.class, adjustments()), groupFactors());
    return factors.get(Terms.names(factors).indexOf(column));
  }

  /** What the groups are made of: the crossed columns, and any other that joins whole groups. */
  public List<Factor> groupFactors() {
    Factor whole = groupTerm();
    List<String> names = groupColumnNames();
    List<List<String>> parts = Lists.each(size(), i -> List.of(whole.label(i).split(":", -1)));
    boolean parted = parts.stream().allMatch(own -> own.size() == names.size());
    List<Factor> crossed =
        Lists.each(
            parted ? names.size() : 0,
            k -> Factor.of(names.get(k), Lists.each(size(), i -> parts.get(i).get(k))));
    return Lists.join(crossed, Terms.only(Factor.class, Terms.all(others))).stream()
        .filter(factor -> factor.levelsPresent() < whole.levelsPresent())
        .filter(factor -> factor.members(Factor.UNLABELLED).length == 0)
        .filter(factor -> factor.constantWithin(whole.split(runOrder)))
        .toList();
  }

  /** The recorded batches, with each sample whose batch is unknown in one of its own. */
  public List<Factor> batchesApart() {
    return batches.stream().map(Factor::unknownApart).toList();
  }

  /** A name like this one that no column of the sheet has, so that the tables can be joined. */
  public String unused(String name) {
    List<String> taken = Terms.names(Lists.join(model(), columns()));
    Pattern numbered = Pattern.compile(Pattern.quote(name) + "(_\\d+)?");
    return Stream.concat(taken.stream(), Stream.ofNullable(orderColumn))
            .anyMatch(numbered.asMatchPredicate())
        ? unused(name + "_found")
        : name;
  }

  public int size() {
    return sampleIds.size();
  }

  public List<String> names(int[] samples) {
    return Indices.pick(sampleIds, samples);
  }

  /** Each sample's group code; all 0 without groups. */
  public int[] groupCodes() {
    return groups == null ? new int[size()] : groups.codes();
  }

  /** The groups as a term; one level without groups. */
  public Factor groupTerm() {
    return groups != null ? groups : new Factor("", List.of("all"), new int[size()]);
  }

  public List<Term> adjustments() {
    return Terms.all(adjusted);
  }

  /** Whether the groups are all that there is to the model, as in the paper. */
  public boolean groupsAlone() {
    return adjusted == null && subject == null;
  }

  /** Each sample's place in the run, from 0. Tied samples share the mean of their places. */
  public double[] places() {
    double[] values = orderValues;
    return values == null ? Indices.asDoubles(Indices.inverse(runOrder)) : Sorted.midRanks(values);
  }

  /** What a replicate is in the study as a whole. */
  public Replication replication() {
    return Replication.of(subject, groupTerm());
  }

  public boolean sameSubject(int a, int b) {
    return subject != null && subject.same(a, b);
  }

  /** The model's terms besides the groups. */
  public List<Term> nuisance() {
    return replication().with(adjustments());
  }

  /** The groups, the adjusted columns and some more, whether or not subjects pair them. */
  public List<Term> declaredAnd(List<? extends Term> more) {
    return Lists.join(List.of(groupTerm()), adjustments(), more);
  }

  /** D: all that is removed from every gene before the tests. */
  public List<Term> model() {
    return Lists.join(List.of(groupTerm()), nuisance());
  }

  /** The samples that the model fits exactly, as it does one that is alone in its group. */
  public int[] loners() {
    return Indices.without(size(), ResidualSpace.of(size(), model()).free());
  }

  /** Each large enough group, if the groups are the whole model; then the pooled scope. */
  public List<Scope> scopes() {
    List<Scope> scopes = new ArrayList<>();
    for (int level = 0;
        groups != null && groupsAlone() && level < groups.levels().size();
        level++) {
      int[] members = groups.members(level);
      if (members.length >= SMALLEST_GROUP_SCOPE) {
        scopes.add(scope(level, groups.levels().get(level), members));
      }
    }
    scopes.add(pooledScope());
    return scopes;
  }

  public Scope pooledScope() {
    return scope(-1, null, ResidualSpace.of(size(), model()).free());
  }

  private Scope scope(int key, @Nullable String group, int[] members) {
    int[] positions =
        Indices.where(size(), position -> Arrays.binarySearch(members, runOrder[position]) >= 0);
    int[] samples = Indices.pick(runOrder, positions);
    Terms removed = Terms.of(Terms.on(nuisance(), samples));
    return new Scope(key, group, samples, positions, Indices.pick(groupCodes(), samples), removed);
  }
}
