package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the samples. Everywhere, a sample is its index among the matrix's columns.
 *
 * @param runOrder the samples from first run to last
 * @param orderColumn where the run order came from; null if it is the matrix's column order
 */
public record Design(
    @Stored("sample_ids") List<String> sampleIds,
    @Stored("groups") @Nullable Factor groups,
    @Stored("run_order") int[] runOrder,
    @Stored("order_column") @Nullable String orderColumn,
    @Stored("batches") List<Factor> batches) {
  /** The least size of a group that is analysed on its own. */
  public static final int SMALLEST_GROUP_SCOPE = 6;

  public static Design plain(List<String> sampleIds) {
    return new Design(sampleIds, null, Indices.upTo(sampleIds.size()), null, List.of());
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

  private int[] groupSizes() {
    int[] sizes = new int[size()];
    for (int code : groupCodes()) {
      sizes[code]++;
    }
    return sizes;
  }

  /** The samples that are alone in their group, and so have no residual. */
  public int[] loners() {
    int[] sizes = groupSizes();
    int[] codes = groupCodes();
    return Indices.where(size(), sample -> sizes[codes[sample]] == 1);
  }

  /** Each large enough group, then the pooled scope. */
  public List<Scope> scopes() {
    List<Scope> scopes = new ArrayList<>();
    int[] sizes = groupSizes();
    for (int level = 0; groups != null && level < groups.levels().size(); level++) {
      int wanted = level;
      if (sizes[level] >= SMALLEST_GROUP_SCOPE) {
        scopes.add(scope(level, groups.levels().get(level), code -> code == wanted));
      }
    }
    scopes.add(pooledScope());
    return scopes;
  }

  public Scope pooledScope() {
    int[] sizes = groupSizes();
    return scope(-1, null, code -> sizes[code] > 1);
  }

  private Scope scope(int key, @Nullable String group, IntPredicate holdsGroup) {
    int[] codes = groupCodes();
    int[] positions = Indices.where(size(), position -> holdsGroup.test(codes[runOrder[position]]));
    int[] samples = Indices.pick(runOrder, positions);
    return new Scope(key, group, samples, positions, Indices.pick(codes, samples));
  }
}
