/**
 * A picture in a window, and the tools that mark it, for the editor and the live monitor alike. {@code PictureView}
 * joins a {@code Viewport}, which zooms and pans, to the {@code PictureRenderer}, and turns drags into strokes.
 * Internal.
 */
@NullMarked
package org.reweave.view.picture;

import org.jspecify.annotations.NullMarked;
