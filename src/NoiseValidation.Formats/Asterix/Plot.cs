using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Asterix;

/// <summary>What a record must have to be of use, apart from an altitude.</summary>
internal readonly record struct Plot(double TimeOfDayS, GeoPoint Position)
{
    /// <summary>The length of a day with a leap second.</summary>
    private const double LongestDayS = TimeText.DayS + 1;

    public static Plot? From(Cat062Record record)
    {
        if (record.TimeOfDayS is not { } second || second >= LongestDayS)
        {
            return null;
        }

        return record.Position is { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180 } position
            ? new(second, position)
            : null;
    }
}
