using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

/// <summary>
/// ADS-B state vectors, which OpenSky and the traffic library write under different names. A row repeats the last known
/// position, so the time of that position counts, where there is one, and not the row's.
/// </summary>
internal sealed class StateVectors : IInputFormat<TrackFix>
{
    public static StateVectors OpenSkyStates { get; } =
        new()
        {
            Name = "opensky-states",
            PositionTime = "time_position",
            RowTime = "time_position",
            Latitude = "latitude",
            Longitude = "longitude",
            Barometric = "baro_altitude",
            AboveEllipsoid = "geo_altitude",
            MetresPerUnit = 1,
        };

    public static StateVectors OpenSkyHistory { get; } =
        new()
        {
            Name = "opensky-history",
            PositionTime = "lastposupdate",
            RowTime = "time",
            Latitude = "lat",
            Longitude = "lon",
            Barometric = "baroaltitude",
            AboveEllipsoid = "geoaltitude",
            MetresPerUnit = 1,
        };

    public static StateVectors Traffic { get; } =
        new()
        {
            Name = "traffic",
            PositionTime = "last_position",
            RowTime = "timestamp",
            Latitude = "latitude",
            Longitude = "longitude",
            Barometric = "altitude",
            AboveEllipsoid = "geoaltitude",
            MetresPerUnit = Units.MetresPerFoot,
        };

    public required string Name { get; init; }

    public required string PositionTime { get; init; }

    public required string RowTime { get; init; }

    public required string Latitude { get; init; }

    public required string Longitude { get; init; }

    public required string Barometric { get; init; }

    public required string AboveEllipsoid { get; init; }

    /// <summary>The size of the unit of both altitudes.</summary>
    public required double MetresPerUnit { get; init; }

    public IReadOnlyList<string> Columns => ["icao24", RowTime, Latitude, Longitude, Barometric];

    public bool Recognises(Source source) => source.Table.Header.Has(Columns);

    public IEnumerable<TrackFix> Read(Source source)
    {
        var address = source.Text("icao24");
        var callsign = source.Text("callsign", required: false);
        var ground = source.Text("onground", required: false);
        var flight = source.Text("flight_id", required: false);
        var type = source.Text("typecode", required: false);
        var rowTime = source.Time(RowTime, TimeDetail.Second, zone: "UTC");
        bool hasOwnTime = PositionTime != RowTime && source.Has(PositionTime);
        var positionTime = hasOwnTime ? source.Time(PositionTime, TimeDetail.Second, zone: "UTC") : null;
        var position = source.Position(Latitude, Longitude);
        var latitude = source.Text(Latitude);
        var choice = new AltitudeChoice(source);
        if (choice.IsGeometric && !source.Has(AboveEllipsoid))
        {
            throw AltitudeReading.NoneAboveEllipsoid(source);
        }

        var altitude = source.Number(
            choice.IsGeometric ? AboveEllipsoid : Barometric,
            AltitudeReading.LowestM / MetresPerUnit,
            AltitudeReading.HighestM / MetresPerUnit
        );
        int barometricColumn = source.Table.Header.IndexOf(Barometric);
        int geometricColumn = source.Table.Header.IndexOf(AboveEllipsoid);
        var reading = choice.Reading;
        foreach (var fix in source.Rows(Parse, Skip))
        {
            yield return fix;
        }

        // One poll of many can happen to have only an aircraft without a barometric altitude.
        if (choice.IsGeometric)
        {
            choice.RequireChosen();
        }

        TrackFix Parse(Row row) =>
            reading.Fix(
                flight: Label(row),
                time: positionTime?.Optional(row) ?? rowTime.Read(row),
                position: position(row),
                altitudeM: (altitude.UnlessEmpty(row) ?? 0) * MetresPerUnit,
                onGround: OnGround(row),
                type: type.Code(row),
                callsign: callsign.Code(row),
                address: AircraftAddress.Read(address, row),
                place: source.At(row)
            );

        string Label(Row row)
        {
            if (flight.Optional(row) is { Length: > 0 } label)
            {
                return label;
            }

            return callsign.Code(row) is { Length: > 0 } sign ? sign : address.Required(row);
        }

        // A Dutch spreadsheet writes WAAR.
        bool OnGround(Row row) => ground.Code(row) is "TRUE" or "T" or "1" or "1.0" or "WAAR";

        string? Skip(Row row)
        {
            if (row.StartsAsComment)
            {
                return null;
            }

            if (latitude.IsMissing(row))
            {
                return "no position";
            }

            bool Has(int column) => !CellText.IsMissing(row[column]);
            return OnGround(row) ? null : choice.ReasonToSkip(Has(barometricColumn), Has(geometricColumn));
        }
    }
}
