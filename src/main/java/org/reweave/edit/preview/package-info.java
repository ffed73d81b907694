/**
 * The pictures that the editor shows. Internal.
 *
 * <p>{@code Transport} says which frame is wanted. {@code FrameViewer} decodes it, and restores it with its {@code
 * Patch} from the {@code ResultCache}, or quickly if there is none. {@code ResultRenderer} fills that cache by running
 * the export's own pipeline, from as far back as the {@code Recipe} says a frame's result depends on. {@code Filmstrip}
 * makes the timeline's thumbnails.
 */
@NullMarked
package org.reweave.edit.preview;

import org.jspecify.annotations.NullMarked;
