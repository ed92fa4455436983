using NoiseValidation.Models.Footprints;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>Calculates every movement at the stations, as a map does at its places.</summary>
/// <param name="day">The stations stand where they do in the middle of it.</param>
internal sealed class StationMapper(MapFlights flying, Airport airport, Period day, IReadOnlyList<string> leftOut)
{
    /// <summary>Each part has buffers of its own.</summary>
    private const int Parts = 8;

    private readonly List<Station> sites =
    [
        .. airport.Sites.Where(site => site.IsPlaced && site.Holds.Contains((day.Start + day.End) / 2)),
    ];

    public List<FlightAtStations> Hear(IReadOnlyList<MapMovement> movements)
    {
        var feared = MapFlights.FearedSize(movements);
        List<FlightAtStations> HearPart(MapMovement[] part)
        {
            var field = new ExactField(sites.ConvertAll(airport.Microphone));
            return [.. part.Select(movement => Hear(movement, feared, field))];
        }

        return
        [
            .. SideBySide.Select([.. movements.Chunk(movements.Count / Parts + 1)], HearPart).SelectMany(part => part),
        ];
    }

    private FlightAtStations Hear(MapMovement movement, AircraftSize? feared, ExactField field)
    {
        var entry = flying.Fly(movement, feared, leftOut);
        var what = movement.CountedAs(entry);
        if (entry.Flight is not { } flown)
        {
            return new(movement.FlightNo, what, Sounds: []);
        }

        field.Hear(flown);
        double factor = Decibels.ToEnergy(entry.OffsetDb);
        return new(
            movement.FlightNo,
            what,
            [
                .. sites.Select(
                    (site, i) =>
                        new StationSound(site.Name, factor * field.Energy[i], field.LamaxDb[i] + entry.OffsetDb)
                ),
            ]
        );
    }
}
