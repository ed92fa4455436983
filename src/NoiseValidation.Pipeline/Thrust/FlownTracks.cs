using NoiseValidation.Models.Engines;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;

namespace NoiseValidation.Pipeline.Thrust;

/// <summary>Sets a day's flights in the air of their hour.</summary>
internal sealed class FlownTracks(Airport airport, WeatherSeries weather, Soundings soundings, EngineTable engines)
{
    public const string NoRunway = "its runway is not known";

    public static Load<FlownTracks> Of(DayInputs inputs)
    {
        var airport = inputs.Runways();
        var weather = inputs.Weather(inputs.Reach);
        var soundings = inputs.Soundings();
        var engines = inputs.Engines();
        return () => new(airport, weather().Series(), soundings(), engines);
    }

    /// <returns>Null for a flight without a runway, from which its heights and distances would count.</returns>
    public FlownTrack? Of(Flight flight) =>
        flight.Basis == Basis.Track && airport.FindRunway(flight.Details.Runway) is { } runway
            ? new(
                flight with
                {
                    Details = engines.Fitted(flight.Details),
                },
                airport.HeightOf(runway),
                weather.At(flight.Time),
                airport.ElevationM,
                soundings.At(flight.Time)
            )
            : null;
}
