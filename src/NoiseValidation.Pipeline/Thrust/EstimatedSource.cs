using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Estimated;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Days;

namespace NoiseValidation.Pipeline.Thrust;

/// <summary>The thrust that the track implies, drawn to the fan speeds that were heard of the flight.</summary>
internal sealed class EstimatedSource() : FlownThrustSource(ModelInputs.Estimated, FanSpeedSource.Estimated)
{
    protected override Load<Func<FlownTrack, FoundThrust>> OnTracks(DayInputs inputs)
    {
        var anp = inputs.Anp();
        var around = inputs.Earlier.ReadingsAround();
        return () =>
        {
            var heard = new HeardOnFlights(around());
            return track => Estimate(track, anp, heard);
        };
    }

    private static FoundThrust Estimate(FlownTrack track, AnpDatabase? anp, HeardOnFlights heard)
    {
        var flight = track.Flight;
        if (anp is null)
        {
            return FoundThrust.None("an estimate of the thrust needs the aircraft's drag and weight, from [anp]");
        }

        if (flight.HeightProblem.Length > 0)
        {
            return FoundThrust.None("its heights cannot be trusted, so they give no thrust");
        }

        try
        {
            var aircraft = new AnpFlight(anp.For(flight.Details), flight.Details, track.Day);
            return new(ThrustEstimator.Estimate(track, aircraft, heard.Along(flight)));
        }
        catch (FlightException error)
        {
            return FoundThrust.None(error.Message);
        }
    }
}
