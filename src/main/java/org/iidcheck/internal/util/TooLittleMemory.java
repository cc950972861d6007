package org.iidcheck.internal.util;

/** A study that needs a larger heap than this JVM has. A pipeline can try again with more. */
public final class TooLittleMemory extends UserError {
  private static final long serialVersionUID = 1L;

  public TooLittleMemory(String message) {
    super(message);
  }
}
