package org.iidcheck.internal.input.sheet;

import java.util.List;
import org.iidcheck.internal.input.text.Source;

/**
 * A matrix's sample names, by which to find their places. A map would hold four objects for each.
 */
public final class SampleNames {
  final List<String> ids;

  /** Each name's place plus 1, in the first free slot from its hash on. */
  private final int[] slots;

  /** Refuses a name that is empty, or that stands twice. */
  public SampleNames(List<String> ids, Source matrix) {
    this.ids = ids;
    this.slots = new int[3 * ids.size() + 1];
    for (int sample = 0; sample < ids.size(); sample++) {
      String id = ids.get(sample);
      int slot = slot(id);
      if (id.isEmpty()) {
        throw matrix.error("sample {} has no name. Give it one.", sample + 1);
      } else if (slots[slot] > 0) {
        throw matrix.error(
            "samples {} and {} are both called '{}'. Give each sample a name of its own.",
            slots[slot],
            sample + 1,
            id);
      }
      slots[slot] = sample + 1;
    }
  }

  /** -1 if no sample is called so. */
  int place(String name) {
    return slots[slot(name)] - 1;
  }

  private int slot(String name) {
    // Numbered names have neighbouring hashes, which a large prime spreads.
    int slot = Math.floorMod(name.hashCode() * 2_654_435_761L, slots.length);
    while (slots[slot] > 0 && !ids.get(slots[slot] - 1).equals(name)) {
      slot = (slot + 1) % slots.length;
    }
    return slot;
  }
}
