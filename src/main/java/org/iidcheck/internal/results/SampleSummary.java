package org.iidcheck.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.verdict.Evidence;

/**
 * What is known of one sample. Text that does not exist is empty, and such a number is NaN.
 *
 * @param position in the run, from 1
 * @param findings the kinds of finding that single it out
 * @param v1 in its group's scope, or in the pooled one if it has no other
 * @param nearest the sample it correlates with most in the pooled scope
 */
public record SampleSummary(
    String id,
    String group,
    int position,
    List<String> batches,
    List<String> findings,
    double v1,
    double v1Pooled,
    double predictedPosition,
    String nearest,
    double nearestCorrelation) {

  /** In the matrix's column order. */
  public static List<SampleSummary> of(Evidence evidence) {
    Design design = evidence.spectra().design();
    Spectrum pooled = evidence.spectra().pooled();
    List<Spectrum> scopes = evidence.spectra().scopes();
    Matrix correlations = pooled.correlations();
    int n = design.size();
    double[] v1 = new double[n];
    Arrays.fill(v1, Double.NaN);
    double[] predicted = v1.clone();
    int[] rowOf = new int[n];
    Arrays.fill(rowOf, -1);
    // The pooled scope is last, so going backwards lets each group's own scope have the last word.
    for (int index = scopes.size() - 1; index >= 0; index--) {
      int[] samples = scopes.get(index).scope().samples();
      for (int i = 0; i < samples.length; i++) {
        v1[samples[i]] = scopes.get(index).eigenvectors().get(0, i);
        predicted[samples[i]] = evidence.permutations().scopes().get(index).drift().predicted()[i];
        rowOf[samples[i]] = index == scopes.size() - 1 ? i : rowOf[samples[i]];
      }
    }
    List<Set<String>> findings = Stream.<Set<String>>generate(LinkedHashSet::new).limit(n).toList();
    for (Cause cause : evidence.decision().causes()) {
      Arrays.stream(cause.samples()).forEach(i -> findings.get(i).add(cause.kind().word()));
    }

    int[] positions = Indices.inverse(design.runOrder());
    Factor groups = design.groups();
    List<SampleSummary> summaries = new ArrayList<>();
    for (int index = 0; index < n; index++) {
      int sample = index;
      int row = rowOf[sample];
      int nearest = row < 0 ? -1 : nearest(correlations, row);
      String id = design.sampleIds().get(sample);
      summaries.add(
          new SampleSummary(
              id,
              groups == null ? "" : groups.label(sample),
              positions[sample] + 1,
              design.batches().stream().map(batch -> batch.label(sample)).toList(),
              List.copyOf(findings.get(sample)),
              v1[sample],
              row < 0 ? Double.NaN : pooled.eigenvectors().get(0, row),
              predicted[sample],
              row < 0 ? "" : design.sampleIds().get(pooled.scope().samples()[nearest]),
              row < 0 ? Double.NaN : correlations.get(row, nearest)));
    }
    return summaries;
  }

  private static int nearest(Matrix covariance, int row) {
    int best = row == 0 ? 1 : 0;
    for (int other = 0; other < covariance.rows(); other++) {
      best =
          other != row && covariance.get(row, other) > covariance.get(row, best) + 1e-10
              ? other
              : best;
    }
    return best;
  }
}
