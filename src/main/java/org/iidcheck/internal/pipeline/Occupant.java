package org.iidcheck.internal.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.regex.Pattern;

/** What is at a path that iidcheck is about to write. */
enum Occupant {
  /** No file, or an empty one such as mktemp makes. */
  NOTHING,
  OURS,
  FOREIGN,
  FOLDER;

  /** The signature is as in {@link ResultFile#signature}. */
  static Occupant of(Path path, String signature) throws IOException {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      // A pipe or a device is never opened, since reading one may block or use it up.
      if (!file.isRegularFile()) {
        return file.isDirectory() ? FOLDER : FOREIGN;
      }
      try (InputStream in = Files.newInputStream(path)) {
        String head = new String(in.readNBytes(ResultFile.SIGNATURE_BYTES), ISO_8859_1);
        if (head.isEmpty()) {
          return NOTHING;
        }
        return Pattern.compile(signature).matcher(head).find() ? OURS : FOREIGN;
      }
    } catch (NoSuchFileException absent) {
      return Files.isSymbolicLink(path) ? FOREIGN : NOTHING;
    }
  }
}
