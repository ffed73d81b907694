/**
 * The demonstration. {@code ClipDrawer} draws each bundled {@code Clip} from its {@code Scenery} and {@code Clutter},
 * and {@code Demo} restores it through the public API. Internal.
 */
@NullMarked
package org.reweave.demo;

import org.jspecify.annotations.NullMarked;
