package io.bpvol.files.internal.messages;

/** Text for a command that the user may copy. */
public final class Shell {
  private Shell() {}

  /** One word of a POSIX shell, whatever the text holds. */
  public static String word(String text) {
    return text.matches("[\\w./:,+-]+") ? text : quoted(text);
  }

  /** The same, always in quotes, which set it off in a sentence. */
  public static String quoted(String text) {
    return "'" + text.replaceAll("\\p{Cc}", " ").replace("'", "'\\''") + "'";
  }

  /** A column's name inside a flag's SQL expression. */
  public static String column(String name) {
    return name.matches("[A-Za-z_]\\w*") ? name : "`" + name.replace("`", "``") + "`";
  }
}
