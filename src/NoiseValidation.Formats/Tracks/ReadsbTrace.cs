using System.Text.Json;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

/// <summary>readsb's trace of one aircraft. A "line" is the number of the point.</summary>
internal sealed class ReadsbTrace : IInputFormat<TrackFix>
{
    /// <summary>The longest offset that is read. It is over a hundred days, where a trace covers one.</summary>
    private const double LongestS = 1e7;

    [Flags]
    private enum PointFlags
    {
        NewLeg = 2,
        GeometricAltitude = 8,
    }

    public string Name => "readsb";

    public bool Recognises(Source source) =>
        JsonText.Recognises(source.File.Head) && JsonText.Start(source.File.Head).IndexOf("\"trace\""u8) >= 0;

    public IEnumerable<TrackFix> Read(Source source)
    {
        using var document = JsonText.Whole(source.File);
        var trace = Trace.From(document.RootElement)
            ?? throw source.File.Refusal(
                "it has no \"timestamp\" and \"trace\"",
                "Give it one of readsb's trace_full files."
            );
        bool geometric = UsesGeometric(trace, source);
        var reading = geometric ? AltitudeReading.For(source) : AltitudeReading.Barometric(source);
        string address = AircraftAddress.Parse(trace.Sender);
        string fallback = trace.Sender.Length > 0 ? trace.Sender : source.File.Stem;
        var leg = new LateLabels(fallback);
        foreach (var (index, item) in trace.Points.EnumerateArray().Index())
        {
            var point = new Point(item);
            List<TrackFix> ready = [];
            if (point.Flags.HasFlag(PointFlags.NewLeg))
            {
                ready.AddRange(leg.Flush());
                leg = new(fallback);
            }

            if (FixOf(point, source.File.Line(index + 1)) is { } reported)
            {
                ready.AddRange(leg.Add(reported));
            }

            foreach (var fix in ready)
            {
                yield return fix;
            }
        }

        foreach (var fix in leg.Flush())
        {
            yield return fix;
        }

        TrackFix? FixOf(Point point, SourceLine place)
        {
            if (point.Seconds is not (>= 0 and < LongestS and var seconds) || point.Position is not { } position)
            {
                source.Log.Reject(
                    place,
                    "a point of the trace does not start with its seconds, latitude and longitude"
                );
                return null;
            }

            double? feet = geometric ? point.GeometricFt : point.BarometricFt;
            if (!point.IsOnGround && feet is null)
            {
                source.Log.Skip(geometric ? "no geometric altitude" : "no barometric altitude");
                return null;
            }

            source.Log.Rows++;
            return reading.Fix(
                time: UnixTime.Rounded(trace.Start + seconds),
                position: position,
                altitudeM: (feet ?? 0) * Units.MetresPerFoot,
                onGround: point.IsOnGround,
                type: trace.Type,
                callsign: point.Callsign,
                address: address,
                place: place
            );
        }
    }

    /// <summary>
    /// An aircraft that is located by multilateration sends no geometric altitude. Its trace is one of many, and does
    /// not stop the others from being read.
    /// </summary>
    private static bool UsesGeometric(Trace trace, Source source)
    {
        if (source.Options.Altitude != AltitudeDatum.Ellipsoid)
        {
            return false;
        }

        bool hasAny = trace.Points.EnumerateArray().Any(item => new Point(item).GeometricFt is not null);
        if (!hasAny)
        {
            source.Log.Note("it has no geometric altitudes, so its pressure altitudes are used, as such");
        }

        return hasAny;
    }

    /// <param name="Sender">The address as it is written, which need not be an ICAO one.</param>
    private sealed record Trace(double Start, string Sender, string Type, JsonElement Points)
    {
        public static Trace? From(JsonElement root)
        {
            var points = JsonText.Member(root, "trace");
            double? timestamp = JsonText.Number(JsonText.Member(root, "timestamp"));
            if (
                points.ValueKind != JsonValueKind.Array
                || timestamp is not (> NumericTime.EarliestUnixS and < NumericTime.LatestUnixS and var start)
            )
            {
                return null;
            }

            string sender = JsonCode.Of(JsonText.Member(root, "icao")).ToLowerInvariant();
            return new(start, sender, Type: JsonCode.Of(JsonText.Member(root, "t")), points);
        }
    }

    /// <summary>
    /// A list: seconds, lat, lon, feet or "ground", speed, track, flags, climb and details. Newer ones go on with the
    /// position's source and the geometric altitude.
    /// </summary>
    private readonly struct Point(JsonElement list)
    {
        /// <summary>Since the trace's start.</summary>
        public double? Seconds => Number(0);

        public GeoPoint? Position =>
            Number(1) is >= -90 and <= 90 and var lat && Number(2) is >= -180 and <= 180 and var lon
                ? new GeoPoint(lat, lon)
                : null;

        public bool IsOnGround => Altitude.ValueKind == JsonValueKind.String && JsonCode.Of(Altitude) == "GROUND";

        public double? BarometricFt => Flags.HasFlag(PointFlags.GeometricAltitude) ? null : Feet(Altitude);

        /// <summary>The altitude above the WGS 84 ellipsoid.</summary>
        public double? GeometricFt =>
            Flags.HasFlag(PointFlags.GeometricAltitude)
                ? Feet(Altitude)
                : Feet(JsonText.Item(list, 10)) ?? Feet(JsonText.Member(Details, "alt_geom"));

        public PointFlags Flags => (PointFlags)(int)(Number(6) ?? 0);

        public string Callsign => JsonCode.Of(JsonText.Member(Details, "flight"));

        private JsonElement Altitude => JsonText.Item(list, 3);

        private JsonElement Details => JsonText.Item(list, 8);

        private static double? Feet(JsonElement value)
        {
            double? feet = JsonText.Number(value);
            return feet is > AltitudeReading.LowestFt and < AltitudeReading.HighestFt ? feet : null;
        }

        private double? Number(int index) => JsonText.Number(JsonText.Item(list, index));
    }
}
