package org.iidcheck.internal.math;

/** A record whose gene matrices take memory or a temporary file until it is closed. */
public interface HoldsMatrices extends AutoCloseable {
  @Override
  void close();
}
