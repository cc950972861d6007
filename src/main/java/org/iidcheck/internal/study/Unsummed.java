package org.iidcheck.internal.study;

import org.iidcheck.internal.util.Stored;

/**
 * The samples of a study look like single cells.
 *
 * @param options how to sum them, as it follows "with" in a sentence
 */
public record Unsummed(@Stored("options") String options) {
  public String warning() {
    return "The columns look like single cells, which are no independent replicates. Sum them with "
        + options
        + ".";
  }
}
