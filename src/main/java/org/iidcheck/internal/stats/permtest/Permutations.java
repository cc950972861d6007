package org.iidcheck.internal.stats.permtest;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Kernels;
import org.iidcheck.internal.math.Partition;
import org.iidcheck.internal.math.RandomStreams;
import org.iidcheck.internal.stats.permtest.scope.PermutationStatistic;
import org.iidcheck.internal.study.Exchangeable;
import org.iidcheck.internal.util.Workers;

/**
 * The orders that all tests and scopes share. Order 0 is the observed one. If the design allows no
 * more orders than were asked for, all of them are listed.
 */
final class Permutations {
  /** Orders come in batches of this size, and each batch of each group has its own stream. */
  static final int BATCH = 4 * Kernels.PANEL;

  private final Exchangeable study;
  private final long seed;
  private final double distinct;
  private final boolean exhaustive;
  private final int count;

  Permutations(Exchangeable study, int draws, long seed) {
    this.study = study;
    this.seed = seed;
    this.distinct = study.orders();
    this.exhaustive = distinct <= draws + 1.0;
    this.count = exhaustive ? (int) distinct : draws + 1;
  }

  double distinct() {
    return distinct;
  }

  boolean exhaustive() {
    return exhaustive;
  }

  /** How many orders there are, the observed one included. */
  int count() {
    return count;
  }

  int batches() {
    return (count + BATCH - 1) / BATCH;
  }

  /** A statistic of the whole study for each order, the observed one first. */
  double[] measure(PermutationStatistic statistic, Workers workers) {
    double[] values = new double[count];
    workers.forEach(
        batches(),
        batch -> {
          double[] some = statistic.measure(batch(batch, study));
          System.arraycopy(some, 0, values, batch * BATCH, some.length);
        });
    return values;
  }

  /** For each order of the batch, the scope's sample at each of the scope's places. */
  int[][] batch(int batch, Exchangeable exchangeable) {
    Partition scope = exchangeable.sets();
    Partition all = study.sets();
    int first = batch * BATCH;
    int[][] orders = new int[Math.min(BATCH, count - first)][scope.samples()];
    for (int set = 0; set < scope.count(); set++) {
      int code = scope.code(set);
      int[] places = scope.members(set);
      UniformRandomProvider random = RandomStreams.PERMUTATIONS.open(seed, code, batch);
      int earlier = exhaustive ? Indices.where(all.count(), s -> all.code(s) < code).length : 0;
      int period = exhaustive ? (int) study.ordersOfFirst(earlier) : 0;
      for (int k = 0; k < orders.length; k++) {
        int[] moved = places.clone();
        arrange(moved, first + k, period, random);
        for (int i = 0; i < places.length; i++) {
          orders[k][places[i]] = moved[i];
        }
      }
    }
    for (int list = 0; list < exchangeable.alikeSubjects().size(); list++) {
      swapSubjects(orders, list, batch);
    }
    return orders;
  }

  /**
   * Moves whole subjects: one patient's "before" takes the place of another's "before". A design
   * with subjects has one scope.
   */
  private void swapSubjects(int[][] orders, int list, int batch) {
    int[][] subjects = study.alikeSubjects().get(list);
    UniformRandomProvider random = RandomStreams.SUBJECTS.open(seed, list, batch);
    int period = exhaustive ? (int) study.ordersOfFirst(study.sets().count() + list) : 0;
    for (int k = 0; k < orders.length; k++) {
      int[] moved = Indices.upTo(subjects.length);
      arrange(moved, batch * BATCH + k, period, random);
      int[] before = orders[k].clone();
      for (int subject = 0; subject < subjects.length; subject++) {
        for (int i = 0; i < subjects[subject].length; i++) {
          orders[k][subjects[subject][i]] = before[subjects[moved[subject]][i]];
        }
      }
    }
  }

  /** Puts some values in the order of this number. Listed orders change once in each period. */
  private void arrange(int[] values, int number, int period, UniformRandomProvider random) {
    if (exhaustive) {
      unrank(values, number / period);
    } else if (number > 0) {
      ArraySampler.shuffle(random, values);
    }
  }

  /** The shuffle whose choices are the digits of {@code number} in the factorial base. */
  private static void unrank(int[] values, int number) {
    int rest = number;
    for (int i = 1; i < values.length; i++) {
      int j = i - rest % (i + 1);
      rest /= i + 1;
      int kept = values[i];
      values[i] = values[j];
      values[j] = kept;
    }
  }
}
