using System.Globalization;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>A pipeline file's settings, one to a line, whatever its layout and its comments.</summary>
internal static class SettingList
{
    public static List<string> Of(PipelineSettings settings) =>
        [.. In(new TomlReader(InputFile.At(settings.Name)).Read(settings.Text), lead: "")];

    private static IEnumerable<string> In(TomlSection section, string lead) =>
        section.Values.SelectMany(setting =>
            setting.Value.Content switch
            {
                TomlSection table when lead.Length == 0 => In(table, $"[{setting.Key}] "),
                List<TomlValue> and [{ Content: TomlSection }, ..] and var tables => tables.Select(table =>
                    $"{lead}[[{setting.Key}]] {Text(table)}"
                ),
                _ => [lead + Pair(setting)],
            }
        );

    private static string Pair(KeyValuePair<string, TomlValue> setting) => $"{setting.Key} = {Text(setting.Value)}";

    private static string Text(TomlValue value) =>
        value.Content switch
        {
            TomlSection table => $"{{ {string.Join(", ", table.Values.Select(Pair).Order(StringComparer.Ordinal))} }}",
            List<TomlValue> items => $"[{string.Join(", ", items.Select(Text))}]",
            double number => number.ToString(CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            var text => TomlText.Quoted($"{text}"),
        };
}
