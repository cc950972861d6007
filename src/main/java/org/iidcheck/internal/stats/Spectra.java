package org.iidcheck.internal.stats;

import java.util.List;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Origin;

/**
 * Every scope's spectrum, with what later steps need to know of the study. The pooled one is last.
 */
public record Spectra(Origin origin, Design design, int genes, List<Spectrum> scopes) {
  public Spectrum pooled() {
    return scopes.get(scopes.size() - 1);
  }
}
