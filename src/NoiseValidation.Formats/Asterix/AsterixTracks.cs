using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tracks;

namespace NoiseValidation.Formats.Asterix;

/// <summary>
/// ASTERIX category 062, as data blocks end to end or in a packet capture. A "line" is the number of the block or the
/// packet.
/// </summary>
internal sealed class AsterixTracks : IInputFormat<TrackFix>
{
    /// <summary>After this long a silence, a track number stands for another aircraft.</summary>
    private const double ReusedAfterS = 120;

    public string Name => "asterix";

    public bool Recognises(Source source) => DataBlocks.Recognises(source.File);

    public IEnumerable<TrackFix> Read(Source source)
    {
        var survey = new RecordingSurvey(source.File);
        survey.RequireReadable();
        if (survey.Days.Count > 0 && !PacketCapture.Recognises(source.File.Head))
        {
            PlaceOnDays(survey.Days, source);
        }

        var choice = new AltitudeChoice(source);
        Dictionary<TrackNumber, LateLabels> tracks = [];
        foreach (var report in Reports(source, survey.Days))
        {
            if (ReasonToSkip(report, choice) is { } reason)
            {
                source.Log.Skip(reason);
                continue;
            }

            source.Log.Rows++;
            foreach (var ready in AddToTrack(tracks, report.Record, report.Time, FixOf(report, choice, source)))
            {
                yield return ready;
            }
        }

        choice.RequireChosen();
        foreach (var fix in tracks.Values.SelectMany(track => track.Flush()))
        {
            yield return fix;
        }
    }

    private static void PlaceOnDays(RecordingDays days, Source source)
    {
        var date = RecordingDate.Of(source);
        days.Place(date.Midnight, date.Start);
        var span = days.Span;
        if (span.Start < date.Midnight || span.End >= date.Midnight + TimeText.DayS)
        {
            source.Log.Note(
                $"it passes midnight, and was taken to run from {UnixTime.ToIso(span.Start)} "
                    + $"to {UnixTime.ToIso(span.End)}"
            );
        }
    }

    /// <summary>The records that have a time and a position. The log is told of all else.</summary>
    private static IEnumerable<Report> Reports(Source source, RecordingDays days)
    {
        int plots = 0;
        foreach (var block in DataBlocks.In(source.File, source.Log))
        {
            var place = source.File.Line(block.Line);
            if (block.Fault is { } fault)
            {
                source.Log.Reject(place, fault);
            }
            else if (block.Category != DataBlocks.Category)
            {
                source.Log.Skip($"a block of category {block.Category:000}");
            }

            foreach (var record in block.Records)
            {
                if (Plot.From(record) is not { } plot)
                {
                    source.Log.Skip("no time or position");
                    continue;
                }

                // A file that is still being written has grown since the survey.
                if (plots == days.Count)
                {
                    yield break;
                }

                double time = block.Captured is { } captured
                    ? RecordingDays.Nearest(plot.TimeOfDayS, captured)
                    : days.TimeOf(plots, plot.TimeOfDayS);
                plots++;
                yield return new(record, time, plot.Position, place);
            }
        }
    }

    private static string? ReasonToSkip(Report report, AltitudeChoice choice)
    {
        var record = report.Record;
        if (record.IsSimulated || record.IsVehicle)
        {
            return record.IsSimulated ? "a simulated track" : "a vehicle";
        }

        if (report.Time is < NumericTime.EarliestUnixS or > NumericTime.LatestUnixS)
        {
            return "no date, since the clock of the capture was not set";
        }

        return choice.ReasonToSkip(record.BarometricFt is not null, record.GeometricFt is not null);
    }

    private static TrackFix FixOf(Report report, AltitudeChoice choice, Source source)
    {
        var record = report.Record;
        double? feet = choice.IsGeometric ? record.GeometricFt : record.BarometricFt;
        var reading = choice.Reading;
        if (reading.Reference is AltitudeReference.Pressure or AltitudeReference.Qnh)
        {
            reading = reading with { Reference = BarometricReference(record, reading.Reference, source) };
        }

        return reading.Fix(
            time: UnixTime.Rounded(report.Time),
            position: report.Position,
            altitudeM: feet.GetValueOrDefault() * Units.MetresPerFoot,
            type: record.Type,
            callsign: record.Callsign,
            address: AircraftAddress.Parse(record.Address),
            place: report.Place
        );
    }

    /// <summary>Only some of a file's records may be corrected for QNH, so no setting holds for all.</summary>
    private static AltitudeReference BarometricReference(Cat062Record record, AltitudeReference set, Source source)
    {
        var stated = record.QnhCorrected ? AltitudeReference.Qnh : AltitudeReference.Pressure;
        if (stated != set && source.Options.Altitude is not null)
        {
            source.Log.Note("each record says whether it is corrected for QNH, which overrules the altitude setting");
        }

        return stated;
    }

    /// <returns>The fixes that now have their label.</returns>
    private static List<TrackFix> AddToTrack(
        Dictionary<TrackNumber, LateLabels> tracks,
        Cat062Record record,
        double time,
        TrackFix fix
    )
    {
        List<TrackFix> ready = [];
        var number = record.Track;
        if (!tracks.TryGetValue(number, out var track) || time - track.LastTime > ReusedAfterS)
        {
            ready.AddRange(track?.Flush() ?? []);
            track = new(fallback: fix.Address.Length > 0 ? fix.Address : $"track {number.Number}");
            tracks[number] = track;
        }

        ready.AddRange(track.Add(fix));
        if (record.IsLast)
        {
            ready.AddRange(track.Flush());
            tracks.Remove(number);
        }

        return ready;
    }

    private readonly record struct Report(Cat062Record Record, double Time, GeoPoint Position, SourceLine Place);
}
