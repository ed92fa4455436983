using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Monitors;

internal static class LevelFormats
{
    /// <summary>The formats, in the order in which they are tried. The plain layout comes last.</summary>
    public static IInputFormat<LevelBatch>[] All() =>
        [new NtiLevels(), new LarsonDavisLevels(), new SvantekLevels(), new PlainLevels()];
}
