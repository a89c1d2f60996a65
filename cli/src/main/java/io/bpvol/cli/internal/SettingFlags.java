package io.bpvol.cli.internal;

import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.settings.Setting;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The reader's settings as a command's flags. */
final class SettingFlags {
  private SettingFlags() {}

  static void declare(Set<Setting> settings, CommandSpec command) {
    for (Setting setting : settings) {
      OptionSpec.Builder flag = OptionSpec.builder(setting.flag()).description(setting.description);
      // Before the flags of the output, in the list's order.
      flag.order(command.options().size() - Short.MAX_VALUE);
      command.addOption(
          setting.label.isEmpty()
              ? flag.type(boolean.class).build()
              : flag.type(String.class).paramLabel(setting.label).build());
    }
  }

  static Options parsed(CommandSpec command) {
    Map<Setting, String> given = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      OptionSpec flag = command.commandLine().getParseResult().matchedOption(setting.flag());
      if (flag != null) {
        given.put(setting, flag.<Object>getValue().toString());
      }
    }
    return new Options(given);
  }
}
