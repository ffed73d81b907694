package org.reweave.media.output;

import java.util.List;
import java.util.Optional;
import org.reweave.image.ColourModel;
import org.reweave.image.Rect;
import org.reweave.media.picture.Metadata;
import org.reweave.media.picture.MetadataFormat;
import org.reweave.media.picture.MetadataKind;

/** Puts as much of an input's metadata into an output as it can hold, and names the rest in a warning. */
record MetadataCarrier(Metadata metadata, Output output) {
    /** Takes a file that an encoder has just made, with pixels of a model and a size. */
    byte[] addTo(byte[] file, ColourModel model, Rect size) {
        Optional<MetadataFormat> format = MetadataFormat.of(file);
        List<MetadataKind> lost = metadata.kinds().stream()
                .filter(kind -> format.isEmpty() || !format.get().holds(kind, metadata))
                .toList();
        if (!lost.isEmpty()) {
            warn(output.location() + " has no place for the input's " + MetadataKind.names(lost));
        }
        if (format.isEmpty() || metadata.isEmpty()) {
            return file;
        }
        if (metadata.suits(model) || lost.contains(MetadataKind.PROFILE)) {
            return format.get().write(file, metadata, size);
        }
        warn("the input's colour profile does not fit the pixels of " + output.location() + ", and is left out");
        return format.get().write(file, metadata.withoutProfile(), size);
    }

    private void warn(String message) {
        output.warnings().warn(message);
    }
}
