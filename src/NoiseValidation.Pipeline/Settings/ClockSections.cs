using NoiseValidation.Analysis.Correlation.Clocks;
using NoiseValidation.Analysis.Events;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>Reads [[clock]].</summary>
internal static class ClockSections
{
    public static List<ClockCorrection> Read(List<TomlSection> sections, LocalCalendar calendar) =>
        [.. sections.SelectMany(section => Read(section, calendar))];

    /// <summary>The corrections under the names that the stations file has.</summary>
    /// <exception cref="InputException">One is of no listed station, or two hold for a station at once.</exception>
    public static ClockCorrections OfListed(IReadOnlyList<ClockCorrection> written, IReadOnlyList<string> stations)
    {
        var names = new StationNames(stations);
        List<ClockCorrection> corrections = [];
        foreach (var correction in written)
        {
            string station = names.Find(correction.Station)
                ?? throw new InputException(
                    correction.Place,
                    $"[[clock]] is for station '{correction.Station}', which the stations file does not list",
                    Spelling.Nearest(correction.Station, stations)
                );
            if (
                corrections.Find(other => other.Station == station && other.Written.Overlaps(correction.Written)) is
                { } rival
            )
            {
                throw new InputException(
                    correction.Place,
                    $"station {station} also has a [[clock]] for that time at {rival.Place}",
                    "Give each a from and a to that do not overlap. A date in to is the last day on which it holds."
                );
            }

            corrections.Add(correction with { Station = station });
        }

        return new(corrections);
    }

    private static List<ClockCorrection> Read(TomlSection section, LocalCalendar calendar)
    {
        var stations = section.Texts("station");
        int? offsetS = section.Whole("offset_s", -OffsetVotes.MostS, OffsetVotes.MostS);
        var from = ReportSections.Moment(section, "from", calendar);
        var to = ReportSections.Moment(section, "to", calendar);
        section.Finish();

        if (stations is null or [])
        {
            throw section.Missing("station", "\"NMT40\"");
        }

        int aheadS = offsetS ?? throw section.Missing("offset_s", "40, for a clock that is 40 s ahead");
        var written = new Period(from?.Start ?? double.NegativeInfinity, to?.End ?? double.PositiveInfinity);
        if (written.DurationS <= 0)
        {
            throw section.Wrong("to", "after from");
        }

        return stations.ConvertAll(station => new ClockCorrection(station, aheadS, written, section.Place));
    }
}
