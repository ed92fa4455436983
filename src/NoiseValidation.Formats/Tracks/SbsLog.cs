using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

/// <summary>
/// The BaseStation messages that dump1090 and readsb send on port 30003. Callsigns and positions come in separate
/// messages, and times are by the receiver's clock, which can be local.
/// </summary>
internal sealed class SbsLog : IInputFormat<TrackFix>
{
    /// <summary>After this long a silence, an aircraft may be on another flight.</summary>
    private const double NewFlightAfterS = 600;

    private const string NoPosition = "a message without a position";

    public string Name => "sbs";

    public bool Recognises(Source source) => SbsTable.Recognises(source.File);

    public IEnumerable<TrackFix> Read(Source source)
    {
        Dictionary<string, Aircraft> heard = [];
        var table = new SbsTable(source.File, source.Options.Encoding);
        foreach (var message in Messages(source.Over(table, source.Options)))
        {
            if (!heard.TryGetValue(message.Sender, out var aircraft) || aircraft.IsOver(message.Time))
            {
                foreach (var fix in aircraft?.Flush() ?? [])
                {
                    yield return fix;
                }

                aircraft = new(message.Sender);
                heard[message.Sender] = aircraft;
            }

            foreach (var fix in aircraft.Add(message))
            {
                yield return fix;
            }
        }

        foreach (var fix in heard.Values.SelectMany(aircraft => aircraft.Flush()))
        {
            yield return fix;
        }
    }

    /// <summary>Those with a callsign or a position.</summary>
    private static IEnumerable<Message> Messages(Source source)
    {
        var kind = source.Text(SbsTable.Kind);
        var subtype = source.Text(SbsTable.Subtype);
        var address = source.Text(SbsTable.Address);
        var callsign = source.Text(SbsTable.Callsign);
        var ground = source.Text(SbsTable.OnGround);
        var latitude = source.Text(SbsTable.Latitude);
        var time = source.Time(SbsTable.Time, TimeDetail.Second, address, SbsTable.Date);
        var position = source.Position(SbsTable.Latitude, SbsTable.Longitude);
        var barometric = source.Number(SbsTable.Barometric, AltitudeReading.LowestFt, AltitudeReading.HighestFt);
        var geometric = source.Number(SbsTable.Geometric, AltitudeReading.LowestFt, AltitudeReading.HighestFt);
        var choice = new AltitudeChoice(source);
        var feet = choice.IsGeometric ? geometric : barometric;
        foreach (var message in source.Rows(Parse, Skip))
        {
            if (message.Fix is null)
            {
                // The rows that a file is said to have are its fixes.
                source.Log.Rows--;
                source.Log.Skip(NoPosition);
            }

            yield return message;
        }

        choice.RequireChosen();

        Message Parse(Row row)
        {
            var message = new Message(address.Required(row).ToLowerInvariant(), time.Read(row), callsign.Code(row));
            if (latitude.IsMissing(row))
            {
                return message;
            }

            var fix = choice.Reading.Fix(
                time: message.Time,
                position: position(row),
                altitudeM: OnGround(row) ? 0 : feet.Required(row) * Units.MetresPerFoot,
                onGround: OnGround(row),
                address: AircraftAddress.Read(address, row),
                place: source.At(row)
            );
            return message with { Fix = fix };
        }

        // Subtype 2 is a surface position. True is -1, which some programs write as 1, and pandas as -1.0.
        bool OnGround(Row row) =>
            row[subtype.Index] is "2" or "2.0" || row[ground.Index] is "-1" or "1" or "-1.0" or "1.0";

        string? Skip(Row row)
        {
            if (row[kind.Index] is not ("MSG" or "MLAT"))
            {
                return "a line that is not an aircraft's message";
            }

            if (latitude.IsMissing(row))
            {
                return callsign.IsMissing(row) ? NoPosition : null;
            }

            return OnGround(row) ? null : choice.ReasonToSkip(!barometric.IsMissing(row), !geometric.IsMissing(row));
        }
    }

    /// <param name="Sender">The address as it is written, which need not be an ICAO one.</param>
    private readonly record struct Message(string Sender, double Time, string Callsign, TrackFix? Fix = null);

    /// <summary>One aircraft for as long as it is heard. Its positions take its latest callsign.</summary>
    private sealed class Aircraft(string sender)
    {
        private readonly LateLabels labels = new(fallback: sender);
        private string callsign = "";
        private double lastHeard;

        public bool IsOver(double time) => time - lastHeard > NewFlightAfterS;

        /// <returns>The fixes that now have their label.</returns>
        public TrackFix[] Add(Message message)
        {
            lastHeard = message.Time;
            if (message.Callsign.Length > 0)
            {
                callsign = message.Callsign;
            }

            return message.Fix is { } fix ? labels.Add(fix with { Callsign = callsign }) : [];
        }

        /// <summary>Fixes can still be waiting where the callsign came after the last of them.</summary>
        public IEnumerable<TrackFix> Flush() =>
            labels
                .Flush()
                .Select(fix => callsign.Length > 0 ? fix with { Flight = callsign, Callsign = callsign } : fix);
    }
}
