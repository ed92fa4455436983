namespace NoiseValidation.Results.Maps;

/// <summary>What a model gives at one station for one flight.</summary>
/// <param name="Energy">10^(SEL / 10).</param>
internal readonly record struct StationSound(string Station, double Energy, double LamaxDb);

/// <summary>
/// A flight with a track, at all stations. For a missing flight the sounds only bound what it could add.
/// </summary>
internal sealed record FlightAtStations(int FlightNo, MapCount What, IReadOnlyList<StationSound> Sounds);

/// <summary>One day's flights as a map would sum them at the stations.</summary>
/// <param name="Heard">The passes of those flights that have an event, which the user does not exclude.</param>
internal sealed record StationTraffic(
    ModelId Model,
    IReadOnlyList<FlightAtStations> Flights,
    IReadOnlyList<PassRow> Heard
);
