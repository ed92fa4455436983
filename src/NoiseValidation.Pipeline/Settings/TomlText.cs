namespace NoiseValidation.Pipeline.Settings;

/// <summary>Writes what is to go into a pipeline file.</summary>
internal static class TomlText
{
    /// <summary>A basic string, in which only the quote, the backslash and control characters need an escape.</summary>
    public static string Quoted(string text)
    {
        static string Escaped(char letter) =>
            letter switch
            {
                '"' or '\\' => $"\\{letter}",
                _ when char.IsControl(letter) => $"\\u{(int)letter:X4}",
                _ => letter.ToString(),
            };

        return $"\"{string.Concat(text.Select(Escaped))}\"";
    }
}
