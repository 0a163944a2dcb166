<?xml version="1.0" encoding="UTF-8"?>
<!-- Five made-up parcels beside a turning circle. Three have a fault; parcels-valid.gml mends them. -->
<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0"
    xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:cad="http://example.org/cadastre"
    timeStamp="2025-01-01T00:00:00Z" numberMatched="5" numberReturned="5">

  <!-- A plot of 30 m by 40 m. -->
  <wfs:member>
    <cad:Parcel gml:id="P1">
      <cad:landUse>residential</cad:landUse>
      <cad:geometry>
        <gml:Polygon gml:id="G1" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:exterior>
            <gml:LinearRing>
              <gml:posList>
                500000 5600000  500030 5600000  500030 5600040  500000 5600040  500000 5600000
              </gml:posList>
            </gml:LinearRing>
          </gml:exterior>
        </gml:Polygon>
      </cad:geometry>
    </cad:Parcel>
  </wfs:member>

  <!-- The turning circle takes half a disc of radius 10 m out of this one. -->
  <wfs:member>
    <cad:Parcel gml:id="P2">
      <cad:landUse>residential</cad:landUse>
      <cad:geometry>
        <gml:Polygon gml:id="G2" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:exterior>
            <gml:Ring>
              <gml:curveMember>
                <gml:Curve gml:id="G2.boundary">
                  <gml:segments>
                    <gml:Arc>
                      <gml:posList>500040 5600000  500050 5600010  500060 5600000</gml:posList>
                    </gml:Arc>
                    <gml:LineStringSegment>
                      <gml:posList>
                        500060 5600000  500070 5600000  500070 5600040  500030 5600040
                        500030 5600000  500040 5600000
                      </gml:posList>
                    </gml:LineStringSegment>
                  </gml:segments>
                </gml:Curve>
              </gml:curveMember>
            </gml:Ring>
          </gml:exterior>
        </gml:Polygon>
      </cad:geometry>
    </cad:Parcel>
  </wfs:member>

  <!-- Fault: two corners are listed in the wrong order. -->
  <wfs:member>
    <cad:Parcel gml:id="P3">
      <cad:landUse>garden</cad:landUse>
      <cad:geometry>
        <gml:Polygon gml:id="G3" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:exterior>
            <gml:LinearRing>
              <gml:posList>
                500070 5600000  500095 5600000  500070 5600040  500095 5600040  500070 5600000
              </gml:posList>
            </gml:LinearRing>
          </gml:exterior>
        </gml:Polygon>
      </cad:geometry>
    </cad:Parcel>
  </wfs:member>

  <!-- Fault: the round pond reaches 2 mm over the northern boundary. The three points that
       define it all lie inside, so only the true circle shows this. -->
  <wfs:member>
    <cad:Parcel gml:id="P4">
      <cad:landUse>park</cad:landUse>
      <cad:geometry>
        <gml:Polygon gml:id="G4" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:exterior>
            <gml:LinearRing>
              <gml:posList>
                500000 5600040  500070 5600040  500070 5600080  500000 5600080  500000 5600040
              </gml:posList>
            </gml:LinearRing>
          </gml:exterior>
          <gml:interior>
            <gml:Ring>
              <gml:curveMember>
                <gml:Curve gml:id="G4.pond">
                  <gml:segments>
                    <gml:Circle>
                      <gml:posList>500045 5600070.002  500035 5600060.002  500025 5600070.002</gml:posList>
                    </gml:Circle>
                  </gml:segments>
                </gml:Curve>
              </gml:curveMember>
            </gml:Ring>
          </gml:interior>
        </gml:Polygon>
      </cad:geometry>
    </cad:Parcel>
  </wfs:member>

  <!-- Fault: the boundary ends 25 cm short of its start. -->
  <wfs:member>
    <cad:Parcel gml:id="P5">
      <cad:landUse>arable</cad:landUse>
      <cad:geometry>
        <gml:Polygon gml:id="G5" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:exterior>
            <gml:LinearRing>
              <gml:posList>
                500070 5600040  500095 5600040  500095 5600080  500070 5600080  500070 5600040.25
              </gml:posList>
            </gml:LinearRing>
          </gml:exterior>
        </gml:Polygon>
      </cad:geometry>
    </cad:Parcel>
  </wfs:member>
</wfs:FeatureCollection>
