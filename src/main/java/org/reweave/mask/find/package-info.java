/**
 * Internal. Finds overlays in time. {@link org.reweave.mask.find.Discovery} proposes, tracks and confirms them, and
 * {@link org.reweave.mask.find.LogoLocator} follows a logo whose matte is known. {@link
 * org.reweave.mask.find.FileFinder} runs the two in turn on a file, and {@link org.reweave.mask.find.StreamFinder} runs
 * them beside the ring on what can be read only once.
 */
@NullMarked
package org.reweave.mask.find;

import org.jspecify.annotations.NullMarked;
