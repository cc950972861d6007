package org.iidcheck.internal.util;

/** The product's version, as the build recorded it. */
public final class Version {
  public static final String CURRENT = Resources.text("version.txt").strip();

  private Version() {}
}
