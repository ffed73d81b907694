/** Internal. The demonstration, and the generator that draws its clips. */
@NullMarked
package org.reweave.demo;

import org.jspecify.annotations.NullMarked;
