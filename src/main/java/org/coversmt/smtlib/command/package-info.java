/** The table of commands, their handlers, and the loop that runs them. */
@NullMarked
package org.coversmt.smtlib.command;

import org.jspecify.annotations.NullMarked;
