/** The window: shows the newest frame, and lets the user paint what to remove. Internal. */
@NullMarked
package org.reweave.view;

import org.jspecify.annotations.NullMarked;
