<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui" onLoad="StarCoverOnLoad">
  <ribbon>
    <tabs>
      <tab id="StarCoverTab" label="Star Cover">
        <group id="StarCoverSolveGroup" label="Assignment">
          <button id="StarCoverSolve" label="Solve" size="large" imageMso="MacroPlay" onAction="StarCoverOnSolve"
                  screentip="Find the best assignment"
                  supertip="Reads the selected wage table, or the table around the selected cell, and writes the answer and its proof to new sheets."/>
          <button id="StarCoverReplan" label="Re-plan" size="large" imageMso="RecurrenceEdit" onAction="StarCoverOnReplan"
                  screentip="Mend the latest roster with the fewest changes"
                  supertip="Change the table, or say who is away in the options. Re-plan keeps all that it can of this table's latest roster, and lists the changes on new sheets."/>
          <editBox id="StarCoverCrew" tag="h" label="People per job" sizeString="WWWWWW" onChange="StarCoverOnText" getText="StarCoverGetText"
                   screentip="How many people each job needs"
                   supertip="A number, or a heading, range or sheet that gives one for each job. Left empty, it comes from a column of the table such as Crew, or the people are shared out equally. The option h says the same."/>
          <checkBox id="StarCoverMaximise" tag="maximize" label="Maximise" onAction="StarCoverOnTick" getPressed="StarCoverGetTick"
                    screentip="Find the greatest total instead of the least"/>
          <checkBox id="StarCoverTranspose" tag="transpose" label="People down the side" onAction="StarCoverOnTick" getPressed="StarCoverGetTick"
                    screentip="The people are in the first column, and the jobs are across the top"/>
        </group>
        <group id="StarCoverMoreGroup" label="More">
          <button id="StarCoverOptions" label="Options" imageMso="ControlProperties" onAction="StarCoverOnOptions"
                  screentip="Add an options block to this sheet"
                  supertip="Rest, hours, days off, fixed pairs, even loads and more. Solve reads the block from the table's sheet."/>
          <button id="StarCoverSetup" label="Setup" imageMso="PropertySheet" onAction="StarCoverOnSetup"
                  screentip="Show what each column is taken for"
                  supertip="Writes a sheet with a drop-down for each column of the selected table, and your earlier answers. Solve obeys it."/>
          <splitButton id="StarCoverExamples">
            <button id="StarCoverExample" label="Example" imageMso="TableInsert" onAction="StarCoverOnExample"
                    screentip="Insert the paper's five buses and ten drivers on a new sheet"
                    supertip="The arrow has workbooks to type over."/>
            <menu id="StarCoverStarters">
              <button id="StarCoverNewWages" label="New table of wages" tag="wages" onAction="StarCoverOnNew"/>
              <button id="StarCoverNewDepot" label="New depot" tag="depot" onAction="StarCoverOnNew"/>
              <button id="StarCoverNewWard" label="New ward" tag="ward" onAction="StarCoverOnNew"/>
              <button id="StarCoverNewChoices" label="New choices" tag="choices" onAction="StarCoverOnNew"/>
            </menu>
          </splitButton>
          <button id="StarCoverHelp" label="Help" imageMso="Help" onAction="StarCoverOnHelp"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
