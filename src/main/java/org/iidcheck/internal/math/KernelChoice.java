package org.iidcheck.internal.math;

import java.util.Optional;

/** Picks the Vector API where this JVM and processor run it well, else plain loops. */
final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";

  private KernelChoice() {}

  static Kernels best() {
    return "plain".equals(System.getProperty("iidcheck.kernels"))
        ? new PlainKernels()
        : vector().orElseGet(PlainKernels::new);
  }

  static Optional<Kernels> vector() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // --add-modules would print a warning at every start. The jar's manifest allows this call.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      Class<?> vectors = Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels");
      return Optional.of(vectors.asSubclass(Kernels.class).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }
}
