package org.vecgarch.linalg.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Picks the kernels once for the JVM. */
final class KernelChoice {
  static final Kernels BEST = vectorsAreFast() ? new VectorKernels() : new EjmlKernels();

  private KernelChoice() {}

  /** Without C2 or hardware FMA the Vector API is emulated, far slower than scalar code. */
  private static boolean vectorsAreFast() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return false;
    }
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue())
          && vm.getVMOption("TieredStopAtLevel").getValue().equals("4")
          && VectorTiles.LANES >= 2
          && VectorTiles.LANES <= 8;
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }
}
